/* cyl-select: keeps some of a stream's records, and always those that describe the problem. */
#include <math.h>

#include <cylflow/cli.h>
#include <cylflow/problem.h>
#include <cylflow/select.h>

static const struct cli_tool tool = {
	.name = "cyl-select",
	.summary = "keep records by kind, time or body",
	.example = "cyl-select --kind state --last run.cyl > last.cyl",
};

static void set_time(struct cli *cli, const char *text, void *data)
{
	struct cyl_selection *selection = data;

	cli_numbers(cli, text, 1, 1, &selection->from);
	selection->to = selection->from;
}

/* The selected rows of a table record, or NULL if there are none. */
static struct cyl_record *select_rows(struct cli *cli, const struct cyl_record *record,
				      struct cyl_selection selection, bool last)
{
	struct cyl_table *table = cyl_table_new("", "");
	struct cyl_record *rows = NULL;

	cli_check(cli, cyl_table_append(table, record, cli_error(cli)) &&
			       cyl_select_rows(&selection, table, cli_error(cli)));

	const struct cyl_column *t = cyl_table_find(table, "t");

	if (last && t && table->row_count > 0) {
		selection.from = selection.to = t->values[table->row_count - 1];
		cli_check(cli, cyl_select_rows(&selection, table, cli_error(cli)));
		cyl_record_set_real(table->notes, "t", selection.to);
	}
	if (table->row_count > 0 && !(rows = cyl_table_to_record(table)))
		cli_fail(cli, "out of memory");
	cyl_table_free(table);
	return rows;
}

int main(int argc, char **argv)
{
	struct cyl_selection want = CYL_SELECT_ALL;
	bool last = false;
	bool salvage = false;
	const struct cli_option options[] = {
		{ "kind", "KIND,...", "keep these kinds, such as wall or state",
		  cli_text(&want.kinds) },
		{ "from", "T", "keep times from T on", cli_real(&want.from) },
		{ "to", "T", "keep times up to T", cli_real(&want.to) },
		{ "time", "T", "keep just that time", cli_call(set_time, &want) },
		{ "body", "K", "keep this body", cli_count(&want.body, 1, CYL_MAX_BODIES) },
		{ "last", NULL, "keep the last time of each kind", cli_flag(&last) },
		{ "salvage", NULL, "close a cut file after its last whole record",
		  cli_flag(&salvage) },
		{ 0 },
	};
	struct cli *cli = cli_start(argc, argv, &tool, options);
	struct cyl_latest latest = { 0 };
	const struct cyl_record *record;
	size_t offered = 0;
	size_t kept = 0;

	if (want.from > want.to)
		cli_usage(cli, "--from %g is after --to %g", want.from, want.to);
	cli_set_reading(cli, salvage ? CLI_SALVAGE : 0);
	while ((record = cli_read(cli))) {
		const bool is_result = !cyl_problem_is_part(record);
		struct cyl_record *chosen = NULL;

		if (!is_result || cyl_selects(&want, record))
			chosen = cyl_record_is(record, "table")
					 ? select_rows(cli, record, want, last)
					 : cli_keep(cli);
		offered += is_result;
		kept += is_result && chosen;
		if (chosen && last)
			cli_check(cli, cyl_latest_add(&latest, chosen, cli_error(cli)));
		else if (chosen)
			cli_put(cli, chosen);
	}
	if (offered > 0 && kept == 0)
		cli_warn(cli, "no result is selected; cyl-dump lists the kinds and times");
	for (size_t i = 0; i < latest.count; i++)
		cli_write(cli, latest.records[i]);
	cyl_latest_clear(&latest);
	return cli_finish(cli);
}
