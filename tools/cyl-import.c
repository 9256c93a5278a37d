/* cyl-import: a table in a text file, as records. */
#include <math.h>

#include <cylflow/cli.h>
#include <cylflow/text.h>

static const struct cli_tool tool = {
	.name = "cyl-import",
	.summary = "read a table from CSV or other delimited text",
	.example = "cyl-import --dref 2 forces.csv | cyl-psd --peaks 1",
	.output = CLI_TABLE,
};

int main(int argc, char **argv)
{
	const char *time = NULL;
	bool no_time = false;
	double step = 0;
	double dref = NAN;
	double uref = NAN;
	const struct cli_option options[] = {
		{ "time", "COLUMN", "the column of times (default: t or time)", cli_text(&time) },
		{ "dt", "DT", "the time between rows, if no column gives it", cli_positive(&step) },
		{ "no-time", NULL, "the table is not a history", cli_flag(&no_time) },
		{ "dref", "D", "the D of St = f D/U (default: none)", cli_positive(&dref) },
		{ "uref", "U", "its U (default 1)", cli_positive(&uref) },
		{ 0 },
	};
	struct cli *cli = cli_start(argc, argv, &tool, options);
	struct cyl_text_table text;

	if ((time != NULL) + (step > 0) + no_time > 1)
		cli_usage(cli, "give only one of --time, --dt and --no-time");
	cli_check(cli, cyl_text_read(&text, cli_text_path(cli),
				     (struct cyl_text_hints){ "t time", NULL }, cli_error(cli)));
	cli_check(cli, no_time || cyl_table_set_time(text.table, time, step, cli_error(cli)));
	if (!isnan(dref))
		cyl_record_set_real(text.table->notes, "dref", dref);
	if (!isnan(uref))
		cyl_record_set_real(text.table->notes, "uref", uref);
	cli_write_table(cli, text.table);
	cyl_text_clear(&text);
	return cli_finish(cli);
}
