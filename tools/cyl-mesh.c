/* cyl-mesh: the bodies of a problem, and the resolution to use for them. */
#include <math.h>

#include <cylflow/cli.h>
#include <cylflow/mesh.h>

static const struct cli_tool tool = {
	.name = "cyl-mesh",
	.summary = "describe the bodies",
	.example = "cyl-mesh --circle 1 | cyl-bc --re 100 | cyl-step --until 20 > run.cyl",
	.no_input = true,
};

static struct cyl_body *last_body(struct cli *cli, const struct cyl_mesh *mesh)
{
	if (mesh->body_count == 0)
		cli_usage(cli, "must follow the body that it places");
	return &mesh->bodies[mesh->body_count - 1];
}

static void add_circle(struct cli *cli, const char *text, void *mesh)
{
	struct cyl_body circle = { .shape = CYL_CIRCLE };

	cli_numbers(cli, text, 1, 1, &circle.radius);
	if (circle.radius <= 0)
		cli_usage(cli, "must be above 0");
	if (!cyl_mesh_add(mesh, circle, cli_error(cli)))
		cli_usage(cli, "%s", cli_error(cli)->message);
}

static void place(struct cli *cli, const char *text, void *mesh)
{
	struct cyl_body *body = last_body(cli, mesh);
	double at[2];

	cli_numbers(cli, text, 2, 2, at);
	body->x = at[0];
	body->y = at[1];
}

static void turn(struct cli *cli, const char *text, void *mesh)
{
	double degrees;

	cli_numbers(cli, text, 1, 1, &degrees);
	last_body(cli, mesh)->angle = degrees * CYL_DEGREE;
}

static size_t points(struct cli *cli, const char *name, double count, int least, int most)
{
	if (count != floor(count) || count < least || count > most)
		cli_usage(cli, "%s must be a whole number from %d to %d", name, least, most);
	return (size_t)count;
}

static void set_grid(struct cli *cli, const char *text, void *data)
{
	struct cyl_mesh *mesh = data;
	double size[2];

	cli_numbers(cli, text, 2, 2, size);
	mesh->radial_points =
		points(cli, "NR", size[0], CYL_MIN_RADIAL_POINTS, CYL_MAX_RADIAL_POINTS);
	mesh->angular_points =
		points(cli, "NTHETA", size[1], CYL_MIN_ANGULAR_POINTS, CYL_MAX_ANGULAR_POINTS);
}

int main(int argc, char **argv)
{
	struct cyl_mesh mesh = { 0 };
	const struct cli_option options[] = {
		{ "circle", "R", "add a circle of radius R", cli_call(add_circle, &mesh) },
		{ "at", "X,Y", "the last body's centre (default 0,0)", cli_call(place, &mesh) },
		{ "angle", "DEG", "turn the last body (default 0)", cli_call(turn, &mesh) },
		{ "nodes", "N", "points along each wall (default: the solver chooses)",
		  cli_count(&mesh.nodes, 8, CYL_MAX_NODES) },
		{ "grid", "NR,NTHETA", "points in radius and angle (default: the solver chooses)",
		  cli_call(set_grid, &mesh) },
		{ "far", "R", "the grid's outer radius (default: the solver chooses)",
		  cli_positive(&mesh.far) },
		{ 0 },
	};
	struct cli *cli = cli_start(argc, argv, &tool, options);

	if (!cyl_mesh_check(&mesh, cli_error(cli)))
		cli_usage(cli, "%s", cli_error(cli)->message);
	cli_put(cli, cyl_mesh_to_record(&mesh));
	cyl_mesh_clear(&mesh);
	return cli_finish(cli);
}
