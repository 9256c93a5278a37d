/* cyl-psd: the spectrum of one column of a table, or its peaks. */
#include <math.h>

#include <cylflow/cli.h>
#include <cylflow/mesh.h>
#include <cylflow/signal.h>

static const struct cli_tool tool = {
	.name = "cyl-psd",
	.summary = "the spectrum of a time series, its peaks and their Strouhal numbers",
	.example = "cyl-mesh --circle 1 | cyl-bc --re 100 | cyl-step --until 200 | cyl-force |\n"
		   "    cyl-psd --peaks 1",
	.output = CLI_TABLE,
};

int main(int argc, char **argv)
{
	struct cyl_scope window = { .body = 1, .from = NAN, .to = NAN };
	const char *column = NULL;
	size_t peaks = 0;
	double dref = NAN;
	double uref = NAN;
	const struct cli_option options[] = {
		{ "column", "NAME", "the column, by name or number (default: cl, or the like)",
		  cli_text(&column) },
		{ "peaks", "N", "list the N highest peaks, not the spectrum",
		  cli_count(&peaks, 1, CYL_MAX_PEAKS) },
		{ "from", "T", "start at time T (default: after the transient)",
		  cli_real(&window.from) },
		{ "to", "T", "end at time T (default: the last row)", cli_real(&window.to) },
		{ "body", "K", "the body to analyse", cli_count(&window.body, 1, CYL_MAX_BODIES) },
		{ "dref", "D", "the D of St = f D/U (default: the table's)", cli_positive(&dref) },
		{ "uref", "U", "its U (default: the table's, or 1)", cli_positive(&uref) },
		{ 0 },
	};
	struct cli *cli = cli_start(argc, argv, &tool, options);

	if (window.from >= window.to)
		cli_usage(cli, "--from must come before --to");

	struct cyl_table *history = cli_read_table(cli);

	if (!isnan(dref))
		cyl_record_set_real(history->notes, "dref", dref);
	if (!isnan(uref))
		cyl_record_set_real(history->notes, "uref", uref);

	struct cyl_table *result = cyl_spectrum_table(history, column, peaks, window,
						      cli_warnings(cli), cli_error(cli));

	cli_check(cli, result);
	cyl_table_free(history);
	cyl_record_set_text(cli_history(cli), "from", cyl_record_text(result->notes, "from"));
	cyl_record_set_text(cli_history(cli), "to", cyl_record_text(result->notes, "to"));
	cli_write_table(cli, result);
	cyl_table_free(result);
	return cli_finish(cli);
}
