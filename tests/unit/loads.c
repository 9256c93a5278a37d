/* Loads and separation points, on walls whose flow is known exactly. */
#include <cylflow/loads.h>

#include "check.h"

enum { NODES = 48 };

/* Semi-axes 2 and 1, with no `radius`, so that its record carries the nodes. */
static struct cyl_wall *make_ellipse(void)
{
	const double step = 2 * CYL_PI / NODES;
	struct cyl_error error;
	struct cyl_wall *wall = cyl_wall_new(NODES, &error);

	wall->body = 1;
	for (size_t i = 0; i < NODES; i++) {
		wall->x[i] = 2 * cos(step * (double)i);
		wall->y[i] = sin(step * (double)i);
		wall->dx[i] = -2 * step * wall->y[i];
		wall->dy[i] = step * wall->x[i] / 2;
	}
	return wall;
}

static struct cyl_loads loads_through_a_record(struct cyl_wall *wall, double viscosity)
{
	struct cyl_record *record = cyl_wall_to_record(wall);
	struct cyl_wall *copy = NULL;
	struct cyl_error error;

	assert_true(cyl_wall_read(&copy, record, &error));

	const struct cyl_loads loads = cyl_wall_loads(copy, viscosity);

	cyl_record_free(record);
	cyl_wall_free(copy);
	cyl_wall_free(wall);
	return loads;
}

/* The force is minus the integral of grad p over the body, and the torque that of -r x grad p. */
static void pressure_obeys_archimedes(void **state)
{
	struct cyl_wall *wall = make_ellipse();

	(void)state;
	for (size_t i = 0; i < NODES; i++)
		wall->p[i] = 5 + 3 * wall->x[i] - wall->y[i] + wall->x[i] * wall->y[i];

	const struct cyl_loads loads = loads_through_a_record(wall, 1);

	assert_near(loads.pressure_x, -6 * CYL_PI, 1e-12);
	assert_near(loads.pressure_y, 2 * CYL_PI, 1e-12);
	assert_near(loads.torque, -1.5 * CYL_PI, 1e-12);
}

static void turning_with_the_fluid_costs_nothing(void **state)
{
	struct cyl_wall *wall = make_ellipse();

	(void)state;
	wall->velocity.angle = 0.7;
	for (size_t i = 0; i < NODES; i++)
		wall->omega[i] = 1.4;

	const struct cyl_loads loads = loads_through_a_record(wall, 3);

	assert_near(loads.friction_x, 0, 1e-12);
	assert_near(loads.torque, 0, 1e-12);
}

/* The shear is cos(theta) - 1/2, and the first node lies on one of its zeros. */
static void separation_points_are_found_between_nodes(void **state)
{
	struct cyl_error error;

	(void)state;
	for (size_t count = 7; count <= 8; count++) {
		struct cyl_wall *wall = cyl_wall_new(count, &error);
		struct cyl_table *table = cyl_separation_table();

		wall->body = 1;
		cyl_wall_set_circle(wall, 1, CYL_PI / 3);
		wall->velocity.angle = 0.25;
		for (size_t i = 0; i < count; i++)
			wall->omega[i] = wall->x[i];
		cyl_separation_table_add(table, wall);
		assert_int_equal(table->row_count, 2);
		assert_near(cyl_table_find(table, "angle")->values[0], 60, 1e-9);
		assert_near(cyl_table_find(table, "angle")->values[1], 300, 1e-9);
		assert_string_equal(cyl_table_text(cyl_table_find(table, "kind"), 0), "separation");
		assert_string_equal(cyl_table_text(cyl_table_find(table, "kind"), 1), "attachment");
		cyl_table_free(table);
		cyl_wall_free(wall);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(pressure_obeys_archimedes),
		cmocka_unit_test(turning_with_the_fluid_costs_nothing),
		cmocka_unit_test(separation_points_are_found_between_nodes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
