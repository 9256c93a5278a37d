/* cyl-stats: means, extremes and lock-on of each column of a table, over whole periods. */
#include <float.h>
#include <math.h>

#include <cylflow/cli.h>
#include <cylflow/mesh.h>
#include <cylflow/signal.h>

static const struct cli_tool tool = {
	.name = "cyl-stats",
	.summary = "means, extremes and lock-on of time series, over whole periods",
	.example = "cyl-mesh --circle 1 | cyl-bc --re 100 | cyl-step --until 200 | cyl-force |\n"
		   "    cyl-stats",
	.output = CLI_TABLE,
};

int main(int argc, char **argv)
{
	struct cyl_scope window = { .body = 1, .from = NAN, .to = NAN };
	double forcing = NAN;
	const struct cli_option options[] = {
		{ "from", "T", "start at time T (default: after the transient)",
		  cli_real(&window.from) },
		{ "to", "T", "end at time T (default: the last row)", cli_real(&window.to) },
		{ "body", "K", "the body to analyse", cli_count(&window.body, 1, CYL_MAX_BODIES) },
		{ "forcing", "F", "the forcing frequency, 0 for none (default: the table's)",
		  cli_range(&forcing, 0, DBL_MAX) },
		{ 0 },
	};
	struct cli *cli = cli_start(argc, argv, &tool, options);

	if (window.from >= window.to)
		cli_usage(cli, "--from must come before --to");

	struct cyl_table *history = cli_read_table(cli);

	if (!isnan(forcing))
		cyl_record_set_real(history->notes, "forcing_frequency", forcing);

	struct cyl_table *stats =
		cyl_stats_table(history, window, cli_warnings(cli), cli_error(cli));

	cli_check(cli, stats);
	cyl_table_free(history);
	cyl_record_set_text(cli_history(cli), "from", cyl_record_text(stats->notes, "from"));
	cyl_record_set_text(cli_history(cli), "to", cyl_record_text(stats->notes, "to"));
	cli_write_table(cli, stats);
	cyl_table_free(stats);
	return cli_finish(cli);
}
