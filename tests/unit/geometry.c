/* Shapes, distances and nodes. */
#include <string.h>

#include "check.h"
#include "geometry/nodes.h"
#include "geometry/outline.h"
#include "geometry/plane.h"
#include "geometry/shape.h"

static struct cyl_error error;

static const double ell[] = { 0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2 };

static struct cyl_outline *regular_polygon(size_t count, double direction)
{
	double points[2 * 64];

	for (size_t i = 0; i < count; i++) {
		points[2 * i] = 5 + cos(2 * CYL_PI * (double)i / (double)count);
		points[2 * i + 1] = direction * sin(2 * CYL_PI * (double)i / (double)count);
	}
	return cyl_outline_new(points, count, NAN, &error);
}

static void few_points_are_a_polygon_and_many_a_curve(void **state)
{
	struct cyl_outline *octagon = regular_polygon(8, 1);
	struct cyl_outline *ring = regular_polygon(63, -1);
	const struct cyl_body body = cyl_outline_body(ring);

	(void)state;
	assert_int_equal(octagon->corner_count, 8);
	assert_int_equal(ring->corner_count, 0);
	assert_near(body.x, 5, 1e-14);
	assert_near(cyl_body_diameter(&body), 2, 1e-6);
	assert_near(cimag(cyl_body_trace(&body, 0.25).at), 1, 1e-6);
	cyl_outline_free(octagon);
	cyl_outline_free(ring);
}

static void a_long_side_between_arcs_stays_straight(void **state)
{
	enum { ARC = 20 };
	double points[2 * ARC][2];

	(void)state;
	for (int i = 0; i < ARC; i++) {
		points[i][0] = 2 + sin(CYL_PI * i / (ARC - 1));
		points[i][1] = -cos(CYL_PI * i / (ARC - 1));
		points[ARC + i][0] = -points[i][0];
		points[ARC + i][1] = -points[i][1];
	}

	const struct cyl_body stadium =
		cyl_outline_body(cyl_outline_new(*points, CYL_COUNT(points), NAN, &error));

	assert_near(cyl_body_distance(&stadium, 0, 2), 1, 1e-12);
	cyl_outline_free(stadium.outline);
}

static void a_point_that_nearly_repeats_is_dropped(void **state)
{
	enum { COUNT = 40 };
	double points[COUNT + 1][2];

	(void)state;
	for (int direction = 0; direction < 8; direction++) {
		for (int i = 0; i <= COUNT; i++) {
			const double complex at = cexp(2 * CYL_PI * I * i / COUNT) +
						  (i == COUNT) * 1e-4 * cexp(I * (double)direction);

			points[i][0] = creal(at);
			points[i][1] = cimag(at);
		}

		struct cyl_outline *ring = cyl_outline_new(*points, COUNT + 1, NAN, &error);

		assert_int_equal(ring->polygon.count, COUNT);
		assert_near(ring->diameter, 2, 1e-5);
		cyl_outline_free(ring);
	}
}

static void an_edge_closed_by_rounding_is_opened_but_not_a_fin(void **state)
{
	const double edge[][2] = { { 1, 0 },    { 0.9998, 0 },    { 0.999, 1e-4 }, { 0, 0.1 },
				   { 0, -0.1 }, { 0.999, -1e-4 }, { 0.9998, 0 } };
	const double fin[] = { 2, 0, 1, 0, 0, 0.1, 0, -0.1, 1, 0 };
	struct cyl_outline *wedge = cyl_outline_new(*edge, CYL_COUNT(edge), NAN, &error);

	(void)state;
	assert_int_equal(wedge->polygon.count, 5);
	assert_near(creal(wedge->polygon.points[0]), 1, 0);
	assert_null(cyl_outline_new(fin, 5, NAN, &error));
	cyl_outline_free(wedge);
}

static void bad_outlines_are_refused(void **state)
{
	const double line[] = { 0, 0, 1, 0, 2, 0 };
	const double pinched[] = { 0, 0, 2, 0, 2, 1, 1, 0, 0, 1 };
	const double repeated[] = { 0, 0, 1, 0, 1, 0, 0, 0 };

	(void)state;
	assert_null(cyl_outline_new(line, 3, NAN, &error));
	assert_null(cyl_outline_new(pinched, 5, NAN, &error));
	assert_non_null(strstr(error.message, "touches itself"));
	assert_null(cyl_outline_new(repeated, 4, NAN, &error));
	assert_non_null(strstr(error.message, "three points"));
}

/* Against a search of the whole wall, and the number of times that it winds round the point. */
static void check_distances(const struct cyl_body *body)
{
	enum { SAMPLES = 4000 };
	uint64_t seed = 2;

	for (int trial = 0; trial < 100; trial++) {
		const double complex offset = 4 * uniform(&seed) - 2 + I * (4 * uniform(&seed) - 2);
		double complex last = cyl_body_trace(body, 0).at - offset;
		double least = INFINITY;
		double winding = 0;

		for (int i = 1; i <= SAMPLES; i++) {
			const double complex next =
				cyl_body_trace(body, (double)i / SAMPLES).at - offset;

			least = fmin(least, cabs(next));
			winding += carg(next / last);
			last = next;
		}
		assert_near(
			cyl_body_distance(body, body->x + creal(offset), body->y + cimag(offset)),
			winding > CYL_PI ? -least : least, 1e-3);
	}
}

static void distances_are_signed_and_least(void **state)
{
	struct cyl_body bent = cyl_outline_body(cyl_outline_new(ell, 6, NAN, &error));

	(void)state;
	bent.angle = 1;
	check_distances(&bent);
	check_distances(&(struct cyl_body){
		.shape = CYL_ELLIPSE, .radius = 0.3, .radius_y = 1.8, .x = 3, .angle = -2 });
	cyl_outline_free(bent.outline);
}

/* The trapezoidal rule on the nodes gives the area, however they are clustered. */
static double area_by_nodes(const struct cyl_body *body, double complex singular_point)
{
	const struct surroundings around = { body, &(struct cyl_mesh){ 0 }, 1, &singular_point };
	struct node_map map;
	double area = 0;

	assert_true(cyl_node_map_choose(&map, &around, &error));
	assert_true(map.turns && map.count < 2000);
	for (size_t i = 0; i < map.count; i++) {
		double rate;
		const struct cyl_trace trace = cyl_body_trace(
			body, cyl_node_map_turn(&map, (double)i / (double)map.count, &rate));

		area += cyl_cross(trace.at, trace.first) * rate / (2 * (double)map.count);
	}
	cyl_node_map_clear(&map);
	return area;
}

static void clustered_nodes_integrate_spectrally(void **state)
{
	const struct cyl_body bent = cyl_outline_body(cyl_outline_new(ell, 6, NAN, &error));
	const struct cyl_body ellipse = { .shape = CYL_ELLIPSE, .radius = 2, .radius_y = 1 };

	(void)state;
	assert_near(area_by_nodes(&ellipse, 1.0001 * I), 2 * CYL_PI, 1e-12);
	assert_near(area_by_nodes(&bent, 9), 3, 1e-8);
	cyl_outline_free(bent.outline);
}

static void a_body_holds_what_its_distance_says(void **state)
{
	struct cyl_body bodies[] = {
		cyl_outline_body(cyl_outline_new(ell, 6, NAN, &error)),
		cyl_outline_body(regular_polygon(20, 1)),
		{ .shape = CYL_ELLIPSE, .radius = 1.5, .radius_y = 0.2, .angle = 1 },
	};

	(void)state;
	for (struct cyl_body *body = bodies; body < bodies + CYL_COUNT(bodies); body++) {
		for (int i = 0; i < 61 * 61; i++) {
			const double x = body->x + (i % 61 - 30) / 20.0;
			const double y = body->y + (floor(i / 61.0) - 30) / 20;

			assert_int_equal(cyl_body_holds(body, x, y, 0.011),
					 cyl_body_distance(body, x, y) <= -0.011);
		}
		cyl_outline_free(body->outline);
	}
}

static void a_corner_draws_the_places_near_it(void **state)
{
	const struct cyl_body bent = cyl_outline_body(cyl_outline_new(ell, 6, NAN, &error));

	(void)state;
	assert_near(cyl_body_corner_near(&bent, 0.26, 0.02), 0.25, 1e-15);
	assert_near(cyl_body_corner_near(&bent, 0.99, 0.02), 0, 0);
	assert_near(cyl_body_corner_near(&bent, 0.28, 0.02), 0.28, 0);
	cyl_outline_free(bent.outline);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(few_points_are_a_polygon_and_many_a_curve),
		cmocka_unit_test(a_long_side_between_arcs_stays_straight),
		cmocka_unit_test(a_point_that_nearly_repeats_is_dropped),
		cmocka_unit_test(an_edge_closed_by_rounding_is_opened_but_not_a_fin),
		cmocka_unit_test(bad_outlines_are_refused),
		cmocka_unit_test(distances_are_signed_and_least),
		cmocka_unit_test(a_body_holds_what_its_distance_says),
		cmocka_unit_test(a_corner_draws_the_places_near_it),
		cmocka_unit_test(clustered_nodes_integrate_spectrally),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
