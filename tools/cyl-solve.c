/* cyl-solve: solves each dense system in a stream, and completes the records that wait on it. */
#include <float.h>
#include <stdlib.h>

#include <cylflow/cli.h>
#include <cylflow/system.h>

static const struct cli_tool tool = {
	.name = "cyl-solve",
	.summary = "solve a dense linear system",
	.example = "cyl-mesh --circle 1 | cyl-bc --rotlet 1,3,0 | cyl-bem | cyl-solve | cyl-force",
};

/* Above this condition number, rounding may leave fewer than two digits in some unknowns. */
static const double ill_conditioned = 1e-2 / DBL_EPSILON;

struct job {
	struct cyl_system *system;
	struct cyl_solution solution;
	struct cyl_record *summary; /* once the system is solved; written after its results */
	bool least_squares, report;
};

static void solve(struct cli *cli, struct job *job)
{
	const struct cyl_solution *solution = &job->solution;

	if (job->summary)
		return;
	if (!job->system)
		cli_fail(cli, "the input holds no system; put cyl-bem or cyl-trefftz before this");
	cli_check(cli, cyl_system_solve(job->system, &job->solution, cli_error(cli)));
	job->summary = cyl_solution_to_record(solution);
	cli_check(cli, job->summary || cyl_out_of_memory(cli_error(cli)));
	if (!solution->least_squares && solution->condition > ill_conditioned)
		cli_warn(cli,
			 "the matrix is nearly singular (condition %.1e), so the result may be "
			 "wrong; check it at another resolution",
			 solution->condition);
	if (job->least_squares && solution->rank < solution->columns)
		cli_warn(cli,
			 "the matrix has rank %zu of %zu; this is the smallest of many solutions",
			 solution->rank, solution->columns);
}

static void close_job(struct cli *cli, struct job *job)
{
	solve(cli, job);
	for (size_t i = 0; job->report && i < job->summary->attribute_count; i++)
		fprintf(stderr, "%s %s\n", job->summary->attributes[i].name,
			job->summary->attributes[i].value);

	struct cyl_record *history = cyl_record_new("history");

	cyl_record_set_text(history, "tool", tool.name);
	cyl_record_copy_attributes(history, job->summary);
	cli_put(cli, history);
	cli_put(cli, job->summary);
	cyl_system_free(job->system);
	job->summary = NULL;
	job->system = NULL;
}

static void open_job(struct cli *cli, struct job *job)
{
	struct cyl_record *record = cli_keep(cli);

	if (job->least_squares)
		cyl_record_set_real(record, "least_squares", 1);
	job->system = cyl_system_new(record, cli_error(cli));
	cyl_record_free(record);
	cli_check(cli, job->system);
}

static void complete(struct cli *cli, struct job *job, const struct cyl_record *pending)
{
	solve(cli, job);

	struct cyl_record *record = cyl_pending_resolve(pending, job->solution.x,
							job->solution.columns, cli_error(cli));

	cli_check(cli, record);
	if (cyl_record_is(record, "estimate"))
		cyl_solution_estimate(job->summary, record, cli_warnings(cli));
	else
		cli_write(cli, record);
	cyl_record_free(record);
}

/* A solution belongs to the last mesh and conditions, so it must come before the next. */
static bool starts_anew(const struct cyl_record *record)
{
	return cyl_record_is(record, "system") || cyl_record_is(record, "mesh") ||
	       cyl_record_is(record, "conditions");
}

int main(int argc, char **argv)
{
	struct job job = { 0 };
	const struct cli_option options[] = {
		{ "least-squares", NULL, "use least squares even for a square system",
		  cli_flag(&job.least_squares) },
		{ "report", NULL,
		  "print the residual, condition and error estimates on standard error",
		  cli_flag(&job.report) },
		{ 0 },
	};
	struct cli *cli = cli_start(argc, argv, &tool, options);
	const struct cyl_record *record;
	bool has_solved = false;

	while ((record = cli_read(cli))) {
		if (job.system && starts_anew(record)) {
			close_job(cli, &job);
			has_solved = true;
		}
		if (job.system && cyl_record_is(record, "rows")) {
			cli_check(cli, cyl_system_add(job.system, cli_keep(cli), cli_error(cli)));
		} else if (cyl_record_is(record, "pending")) {
			complete(cli, &job, record);
		} else if (cyl_record_is(record, "system")) {
			open_job(cli, &job);
		} else {
			cli_write(cli, record);
		}
	}
	if (job.system || !has_solved)
		close_job(cli, &job);
	return cli_finish(cli);
}
