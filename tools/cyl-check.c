/* cyl-check: compares a table with expected values, and says by its status whether they agree. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <cylflow/check.h>
#include <cylflow/cli.h>
#include <cylflow/mesh.h>
#include <cylflow/signal.h>

static const struct cli_tool tool = {
	.name = "cyl-check",
	.summary = "compare a table with expected values",
	.example = "cyl-mesh --circle 1 | cyl-bc --re 40 | cyl-step --until 5 | cyl-force |\n"
		   "    cyl-check --expect cd@5=1.8924,0.002",
	.output = CLI_OTHER,
};

static void add_expectation(struct cli *cli, const char *text, void *expectations)
{
	const char *equals = strrchr(text, '=');
	double value[2] = { NAN, NAN };

	if (!equals || equals == text)
		cli_usage(cli, "expected QUANTITY=VALUE[,TOL]");
	cli_numbers(cli, equals + 1, 1, 2, value);
	if (value[1] < 0)
		cli_usage(cli, "the tolerance cannot be negative");

	char *quantity = strndup(text, (size_t)(equals - text));

	cli_check(cli, quantity || cyl_out_of_memory(cli_error(cli)));
	cyl_expectations_add(expectations, quantity, value[0], value[1]);
	free(quantity);
}

/* The first `typed` rows keep their own tolerance; those of the file yield to the options. */
static void set_tolerances(struct cli *cli, struct cyl_table *expectations, size_t typed,
			   struct cyl_tolerance options)
{
	for (size_t row = 0; row < expectations->row_count; row++) {
		const double common =
			cyl_tolerance_for(options, expectations->columns[1].values[row]);
		double *own = &expectations->columns[2].values[row];

		if (isnan(*own) || (row >= typed && !isnan(common)))
			*own = common;
		if (isnan(*own))
			cli_usage(cli, "%s has no tolerance; give it one, or --tol, --rel or --abs",
				  cyl_table_text(expectations->columns, row));
	}
}

static void compare(struct cli *cli, const struct cyl_table *expectations, size_t body, bool csv)
{
	struct cyl_table *table = cli_read_table(cli);
	size_t failures;

	cli_check(cli, cyl_history_keep_body(table, body, cli_error(cli)));

	struct cyl_table *report = cyl_check_table(table, expectations, &failures);

	cli_check(cli, (report && !report->failed) || cyl_out_of_memory(cli_error(cli)));
	if (csv)
		cyl_table_write_csv(report, true, stdout);
	else
		cli_write_table(cli, report);
	cli_flush(cli);
	cyl_table_free(report);
	cyl_table_free(table);
	if (failures > 0)
		cli_fail(cli, "%zu of %zu failed", failures, expectations->row_count);
}

int main(int argc, char **argv)
{
	struct cyl_table *expectations = cyl_expectations_new();
	struct cyl_tolerance tolerance = { NAN, NAN, NAN };
	const char *file = NULL;
	const char *name = NULL;
	const char *only = NULL;
	size_t body = 1;
	bool csv = false;
	const struct cli_option options[] = {
		{ "expect", "QUANTITY=VALUE[,TOL]", "as cd@5, strouhal or cd_mean; repeatable",
		  cli_call(add_expectation, expectations) },
		{ "file", "FILE", "a text table: quantity, value, and perhaps case, tolerance",
		  cli_text(&file) },
		{ "case", "NAME", "take that case of the file", cli_text(&name) },
		{ "only", "QUANTITY,...", "take those quantities of the file", cli_text(&only) },
		{ "tol", "E", "the error allowed: absolute, but relative above 1",
		  cli_range(&tolerance.mixed, 0, DBL_MAX) },
		{ "rel", "E", "the relative error allowed",
		  cli_range(&tolerance.relative, 0, DBL_MAX) },
		{ "abs", "E", "the absolute error allowed",
		  cli_range(&tolerance.absolute, 0, DBL_MAX) },
		{ "body", "K", "the body to check", cli_count(&body, 1, CYL_MAX_BODIES) },
		{ "csv", NULL, "print the report as CSV", cli_flag(&csv) },
		{ 0 },
	};
	struct cli *cli = cli_start(argc, argv, &tool, options);

	if (!expectations || expectations->failed)
		cli_fail(cli, "out of memory");

	const size_t typed = expectations->row_count;

	if (!file && (name || only))
		cli_usage(cli, "--case and --only choose from a file; give --file");
	if (!file && typed == 0)
		cli_usage(cli, "nothing to check; give --expect or --file");
	if (file)
		cli_check(cli,
			  cyl_expectations_read(expectations, file, name, only, cli_error(cli)));
	set_tolerances(cli, expectations, typed, tolerance);
	compare(cli, expectations, body, csv);
	cyl_table_free(expectations);
	return cli_finish(cli);
}
