/* cyl-field: the flow on a grid or at chosen points, for each state of a solver. */
#include <stdlib.h>

#include <cylflow/cli_film.h>

static const struct cli_tool tool = {
	.name = "cyl-field",
	.summary = "stream function, vorticity, velocity and pressure anywhere",
	.example = "cyl-mesh --circle 1 | cyl-bc --re 40 | cyl-step --until 5 | cyl-field --at 2,0",
	.output = CLI_TABLE,
};

struct probes {
	size_t count;
	double *pairs;
};

static void add_probe(struct cli *cli, const char *text, void *data)
{
	struct probes *probes = data;
	double *pairs = realloc(probes->pairs, 2 * (probes->count + 1) * sizeof *pairs);

	if (!pairs)
		cli_fail(cli, "out of memory");
	probes->pairs = pairs;
	cli_numbers(cli, text, 2, 2, pairs + 2 * probes->count++);
}

/* The grid goes first, so that a reader knows the shape of the rows that follow. */
static void write_field(struct cli *cli, struct cyl_film *film, size_t index,
			struct cyl_table *table)
{
	struct cyl_field field;

	cli_check(cli, cyl_film_field(film, index, &field, cli_error(cli)));
	cli_put(cli, cyl_grid_to_record(&field.grid, "grid"));
	for (size_t node = 0; node < field.grid.nx * field.grid.ny; node++) {
		cli_stream_table(cli, table);
		cyl_field_table_add_node(table, &field, node);
	}
	cli_write_table(cli, table);
}

int main(int argc, char **argv)
{
	struct cyl_sampling sampling = { .frame = -1 };
	struct probes probes = { 0 };
	const struct cli_option options[] = {
		cli_window_option(&sampling),
		cli_size_option(&sampling),
		{ "at", "X,Y", "a point instead of a grid; repeatable",
		  cli_call(add_probe, &probes) },
		cli_frame_option(&sampling),
		{ 0 },
	};
	struct cli *cli = cli_start(argc, argv, &tool, options);
	const bool has_window = cyl_sampling_has_window(&sampling);
	const bool must_wait = !has_window && probes.count == 0; /* to see what every state needs */
	const struct cyl_record *record;

	if (probes.count > 0 && (has_window || sampling.nx > 0))
		cli_usage(cli,
			  "give points with --at, or a grid with --window and --size, not both");

	struct cyl_film *film = cli_new_film(cli, sampling, must_wait);
	struct cyl_table *table = cyl_field_table(
		sampling.frame < 0 ? CYL_FRAME_LAB : (enum cyl_frame)sampling.frame);

	while ((record = cli_read(cli))) {
		const bool is_state = cyl_record_is(record, "state");

		if (is_state || cyl_problem_is_part(record))
			cli_check(cli, cyl_film_add(film, record, cli_error(cli)));
		if (is_state && has_window)
			write_field(cli, film, 0, table);
		if (is_state && probes.count > 0) {
			cli_stream_table(cli, table);
			cli_check(cli, cyl_film_probe(film, probes.count, probes.pairs, table,
						      cli_error(cli)));
		}
	}
	if (cyl_film_count(film) == 0)
		cli_fail(cli,
			 "the input holds no state; states come from a solver such as cyl-step");
	for (size_t i = 0; must_wait && i < cyl_film_count(film); i++) {
		write_field(cli, film, i, table);
		cli_progress(cli, (double)(i + 1) / (double)cyl_film_count(film));
	}
	if (probes.count > 0)
		cli_write_table(cli, table);
	cyl_table_free(table);
	cyl_film_free(film);
	free(probes.pairs);
	return cli_finish(cli);
}
