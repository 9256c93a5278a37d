/* cyl-bc: the fluid, the stream, and the motion of each wall. */
#include <math.h>
#include <string.h>

#include <cylflow/cli.h>
#include <cylflow/problem.h>
#include <cylflow/text.h>

static const struct cli_tool tool = {
	.name = "cyl-bc",
	.summary = "set the fluid, the stream and the motion of the walls",
	.example = "cyl-mesh --circle 1 | cyl-bc --re 100 --spin 1 | cyl-step --until 20 > run.cyl",
};

struct walls {
	struct cyl_conditions conditions;
	size_t selected; /* from 1 */
};

static void set_stream(struct cli *cli, const char *text, void *data)
{
	struct cyl_fluid *fluid = data;
	double value[2] = { 0 };

	cli_numbers(cli, text, 1, 2, value);
	if (value[0] < 0)
		cli_usage(cli, "the speed cannot be negative; turn the stream with U,180");
	if (value[0] > CYL_LARGEST || (value[0] > 0 && value[0] < 1 / CYL_LARGEST))
		cli_usage(cli, "the speed must be 0, or from %g to %g", 1 / CYL_LARGEST,
			  CYL_LARGEST);
	fluid->stream_speed = value[0];
	fluid->stream_angle = value[1] * CYL_DEGREE;
}

static struct cyl_boundary *selected(struct cli *cli, struct walls *walls)
{
	cli_check(cli, cyl_conditions_extend(&walls->conditions, walls->selected, cli_error(cli)));
	return &walls->conditions.bodies[walls->selected - 1];
}

static void add_spin(struct cli *cli, const char *text, void *walls)
{
	double spin;

	cli_numbers(cli, text, 1, 1, &spin);
	selected(cli, walls)->motion.spin += spin;
}

static void add_velocity(struct cli *cli, const char *text, void *walls)
{
	struct cyl_motion *motion = &selected(cli, walls)->motion;
	double velocity[2];

	cli_numbers(cli, text, 2, 2, velocity);
	motion->u += velocity[0];
	motion->v += velocity[1];
}

static void add_harmonic(struct cli *cli, struct cyl_harmonic *list, size_t *count,
			 struct cyl_harmonic harmonic)
{
	if (harmonic.frequency <= 0)
		cli_usage(cli, "the frequency must be above 0");
	if (*count == CYL_MAX_HARMONICS)
		cli_usage(cli, "a body takes at most %d of these; use --motion", CYL_MAX_HARMONICS);
	list[(*count)++] = harmonic;
}

static void add_shake(struct cli *cli, const char *text, void *walls)
{
	struct cyl_motion *motion = &selected(cli, walls)->motion;
	double value[4] = { [2] = 90 };

	cli_numbers(cli, text, 2, 4, value);
	add_harmonic(cli, motion->shakes, &motion->shake_count,
		     (struct cyl_harmonic){ value[0], value[1], value[2] * CYL_DEGREE,
					    value[3] * CYL_DEGREE });
}

static void add_rock(struct cli *cli, const char *text, void *walls)
{
	struct cyl_motion *motion = &selected(cli, walls)->motion;
	double value[3] = { 0 };

	cli_numbers(cli, text, 2, 3, value);
	add_harmonic(
		cli, motion->rocks, &motion->rock_count,
		(struct cyl_harmonic){ value[0] * CYL_DEGREE, value[1], 0, value[2] * CYL_DEGREE });
}

static void add_table(struct cli *cli, const char *path, void *walls)
{
	struct cyl_motion *motion = &selected(cli, walls)->motion;

	if (motion->waypoint_count > 0)
		cli_usage(cli, "a body takes only one table");
	cli_check(cli, cyl_motion_read_table(motion, path, cli_warnings(cli), cli_error(cli)));
}

static void set_slip(struct cli *cli, const char *text, void *walls)
{
	double length = INFINITY;

	if (strcmp(text, "free") != 0)
		cli_numbers(cli, text, 1, 1, &length);
	if (length < 0)
		cli_usage(cli, "the slip length cannot be negative");
	selected(cli, walls)->slip_length = length;
}

static void write_conditions(struct cli *cli, struct walls *walls, struct cyl_fluid fluid,
			     const struct cyl_problem *problem)
{
	const size_t count = problem->mesh.body_count;

	if (count == 0)
		cli_check(cli, cyl_problem_check(problem, cli_error(cli)));
	if (walls->selected > count || walls->conditions.body_count > count)
		cli_usage(cli, "--body names a body that is not there: the mesh has %zu", count);
	cli_check(cli, cyl_conditions_extend(&walls->conditions, count, cli_error(cli)));
	cyl_conditions_set_fluid(&walls->conditions, fluid, cyl_body_diameter(problem->mesh.bodies),
				 &problem->conditions);
	cli_put(cli, cyl_conditions_to_record(&walls->conditions));
}

int main(int argc, char **argv)
{
	struct cyl_fluid fluid = { NAN, NAN, NAN, NAN, NAN, NAN };
	struct walls walls = { .selected = 1 };
	const struct cli_option options[] = {
		{ "re", "RE", "Reynolds number U D/nu; implies --stream 1",
		  cli_range(&fluid.re, 1e-6, 1e6) },
		{ "nu", "NU", "kinematic viscosity, in place of --re",
		  cli_range(&fluid.nu, 1 / CYL_LARGEST, CYL_LARGEST) },
		{ "stream", "U[,DEG]", "the stream's speed and direction (default 0 degrees)",
		  cli_call(set_stream, &fluid) },
		{ "dref", "D", "reference length (default: body 1's diameter)",
		  cli_range(&fluid.dref, 1 / CYL_LARGEST, CYL_LARGEST) },
		{ "uref", "U", "reference speed (default: the stream's, or 1)",
		  cli_range(&fluid.uref, 1 / CYL_LARGEST, CYL_LARGEST) },
		{ "body", "K", "the body that the next options are for",
		  cli_count(&walls.selected, 1, CYL_MAX_BODIES) },
		{ "spin", "W", "turn steadily, in radians per unit time",
		  cli_call(add_spin, &walls) },
		{ "velocity", "U,V", "move steadily", cli_call(add_velocity, &walls) },
		{ "shake", "A,F[,DEG[,PHASE]]",
		  "move by A cos(2 pi F t + PHASE) along DEG (default 90)",
		  cli_call(add_shake, &walls) },
		{ "rock", "DEG,F[,PHASE]", "turn by DEG cos(2 pi F t + PHASE)",
		  cli_call(add_rock, &walls) },
		{ "motion", "FILE", "follow a text table of t, x, y, angle",
		  cli_call(add_table, &walls) },
		{ "slip", "L|free", "Navier slip length (default 0)", cli_call(set_slip, &walls) },
		{ 0 },
	};
	struct cli *cli = cli_start(argc, argv, &tool, options);
	struct cyl_problem problem = { 0 };
	const struct cyl_record *record;

	if (!isnan(fluid.re) && !isnan(fluid.nu))
		cli_usage(cli, "give --re or --nu, not both");
	while ((record = cli_read(cli))) {
		cli_check(cli, cyl_problem_read(&problem, record, cli_error(cli)));
		cli_write(cli, record);
	}
	write_conditions(cli, &walls, fluid, &problem);
	cyl_conditions_clear(&walls.conditions);
	cyl_problem_clear(&problem);
	return cli_finish(cli);
}
