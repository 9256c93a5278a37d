/* Contours of known functions: their order, their ends, their saddles and their levels. */
#include <stdlib.h>

#include <cylflow/contour.h>

#include "check.h"

enum { OUTLINE = 720 };

typedef double function(double x, double y);

static struct cyl_error error;

static const struct cyl_body circles[] = { { .radius = 1 }, { .radius = 0.4, .x = 1.9, .y = 1.1 } };

static void fill_outline(struct cyl_outline_point *points, const struct cyl_body *body, function *f,
			 double offset)
{
	const double out = 1 + offset / body->radius;

	for (size_t i = 0; i < OUTLINE; i++) {
		struct cyl_outline_point *at = &points[i];

		cyl_body_point(body, (double)i / OUTLINE, &at->x, &at->y);
		at->on[CYL_PSI] = f(at->x, at->y);
		at->off[CYL_PSI] =
			f(body->x + out * (at->x - body->x), body->y + out * (at->y - body->y));
	}
}

/* The contours of psi = f on n by n nodes from -2 to 2, round the first few circles. */
static struct cyl_record *trace(struct cyl_contours *contours, function *f, size_t n, size_t bodies,
				const char *level_text)
{
	static struct cyl_outline_point outlines[CYL_COUNT(circles) * OUTLINE];
	const struct cyl_grid grid = { .window = { -2, 2, -2, 2 },
				       .nx = n,
				       .ny = n,
				       .body_count = bodies,
				       .outline_length = OUTLINE,
				       .outlines = outlines };
	struct cyl_levels levels;
	struct cyl_field field;

	for (size_t k = 0; k < bodies; k++)
		fill_outline(outlines + k * OUTLINE, &circles[k], f, 0.5 / (double)(n - 1));

	struct cyl_record *values = cyl_field_new(&field, &grid, &error);

	assert_non_null(values);
	for (size_t node = 0; node < n * n; node++) {
		const double x = cyl_grid_x(&grid, node % n);
		const double y = cyl_grid_y(&grid, node / n);

		for (size_t k = 0; k < bodies; k++)
			if (cyl_body_distance(&circles[k], x, y) < 0)
				field.inside[node] = (double)k + 1;
		field.values[CYL_PSI][node] = field.inside[node] > 0 ? NAN : f(x, y);
	}
	assert_true(cyl_levels_parse(&levels, level_text, &error));

	struct cyl_record *record = cyl_contours_trace(&field, CYL_PSI, &levels, &error);

	cyl_record_free(values);
	assert_non_null(record);
	assert_true(cyl_contours_view(contours, record, &error));
	return record;
}

static size_t path_count(const struct cyl_paths *paths)
{
	return paths->count ? (size_t)paths->vertices[paths->count - 1].path : 0;
}

static bool is_end(const struct cyl_paths *paths, size_t i)
{
	return i == 0 || i + 1 == paths->count ||
	       paths->vertices[i - 1].path != paths->vertices[i + 1].path;
}

static double waves(double x, double y)
{
	return sin(1.3 * x + 0.4) * cos(0.9 * y) + 0.3 * y;
}

/* The largest error in value, at the points and midway between them. */
static double worst_error(size_t n, size_t bodies)
{
	struct cyl_contours contours;
	struct cyl_record *record = trace(&contours, waves, n, bodies, "-1:0.1:1");
	double worst = 0;

	assert_true(contours.lines.count > 10 * n);
	for (size_t i = 1; i < contours.lines.count; i++) {
		const struct cyl_vertex *a = &contours.lines.vertices[i - 1];
		const struct cyl_vertex *b = a + 1;

		worst = fmax(worst, fabs(waves(b->x, b->y) - b->level));
		if (a->path == b->path)
			worst = fmax(worst,
				     fabs(waves((a->x + b->x) / 2, (a->y + b->y) / 2) - b->level));
	}
	cyl_record_free(record);
	return worst;
}

static void converges_at_second_order(void **state)
{
	(void)state;
	for (size_t bodies = 0; bodies <= 2; bodies += 2) {
		const double order = log2(worst_error(41, bodies) / worst_error(321, bodies)) / 3;

		print_message("order with %zu bodies: %.2f\n", bodies, order);
		assert_true(order > 1.85);
	}
}

/* The second circle is cut by the window's edge. */
static void lines_end_on_walls_or_edges(void **state)
{
	struct cyl_contours contours;
	struct cyl_record *record = trace(&contours, waves, 57, 2, "-0.6:0.1:0.6");
	size_t on_walls = 0;

	(void)state;
	for (size_t i = 0; i < contours.lines.count; i++) {
		const struct cyl_vertex *at = &contours.lines.vertices[i];
		const double height = fmin(cyl_body_distance(&circles[0], at->x, at->y),
					   cyl_body_distance(&circles[1], at->x, at->y));

		assert_true(height > -1e-9);
		if (is_end(&contours.lines, i) && fmax(fabs(at->x), fabs(at->y)) < 1.93) {
			assert_near(height, 0, 1e-9);
			on_walls++;
		}
	}
	assert_true(on_walls >= 26);
	cyl_record_free(record);
}

static double bowl(double x, double y)
{
	return x * x + y * y;
}

static double enclosed_area(const struct cyl_paths *paths)
{
	double area = 0;

	for (size_t i = 1; i < paths->count; i++) {
		const struct cyl_vertex *b = &paths->vertices[i];

		if (b[-1].path == b->path)
			area += (b[-1].x * b->y - b->x * b[-1].y) / 2;
	}
	return area;
}

/* This level passes exactly through nodes. */
static void a_closed_curve_is_one_line_with_high_values_on_its_left(void **state)
{
	struct cyl_contours contours;
	struct cyl_record *record = trace(&contours, bowl, 129, 0, "2.25");
	const struct cyl_vertex *first = contours.lines.vertices;
	const struct cyl_vertex *last = first + contours.lines.count - 1;

	(void)state;
	assert_int_equal(path_count(&contours.lines), 1);
	assert_true(first->x == last->x && first->y == last->y);
	assert_near(enclosed_area(&contours.lines), -2.25 * CYL_PI, 2e-3);
	cyl_record_free(record);
}

static double slope(double x, double y)
{
	return x + 0 * y;
}

static void rings_enclose_the_fluid_above_the_level(void **state)
{
	struct cyl_contours contours;
	struct cyl_record *record = trace(&contours, slope, 100, 1, "0");

	(void)state;
	assert_int_equal(path_count(&contours.lines), 2);
	assert_near(enclosed_area(&contours.rings), 8 - CYL_PI / 2, 2e-3);
	cyl_record_free(record);
}

static double saddle(double x, double y)
{
	return (x - 0.03) * (y + 0.02);
}

/* Both branches of each hyperbola pass through the one cell that holds the saddle. */
static void branches_stay_on_their_sides_of_a_saddle(void **state)
{
	struct cyl_contours contours;
	struct cyl_record *record = trace(&contours, saddle, 10, 0, "-1e-4,1e-4");

	(void)state;
	assert_int_equal(path_count(&contours.lines), 4);
	for (size_t i = 1; i < contours.lines.count; i++) {
		const struct cyl_vertex *b = &contours.lines.vertices[i];

		if (b[-1].path == b->path)
			assert_true((b[-1].x > 0.03) == (b->x > 0.03));
	}
	cyl_record_free(record);
}

/* Zero with zero slope on the unit circle, as at a no-slip wall, and zero along a diameter. */
static double no_slip(double x, double y)
{
	return pow(hypot(x, y) - 1, 2) * (y - 0.3 * x);
}

static void a_dividing_streamline_meets_the_wall_and_others_do_not(void **state)
{
	struct cyl_contours contours;
	struct cyl_record *record = trace(&contours, no_slip, 81, 1, "-1e-4,0,1e-4");

	(void)state;
	assert_int_equal(path_count(&contours.lines), 4);
	for (size_t i = 0; i < contours.lines.count; i++) {
		const struct cyl_vertex *at = &contours.lines.vertices[i];

		if (at->level == 0)
			assert_near(at->y, 0.3 * at->x, 0.03);
		else if (is_end(&contours.lines, i))
			assert_near(fabs(at->x), 2, 1e-12);
	}
	cyl_record_free(record);
}

static void levels_are_a_count_a_list_or_a_range(void **state)
{
	static const char *const bad[] = { "",         "1,",  "1:2",   "0:0:1", "1:1:0",
					   "0:1e-9:1", "nan", "1,2:3", "999" };
	struct cyl_levels levels;

	(void)state;
	assert_true(cyl_levels_parse(&levels, "12", &error) && levels.wanted == 12 &&
		    levels.count == 0);
	assert_true(cyl_levels_parse(&levels, "12.0", &error) && levels.count == 1);
	assert_true(cyl_levels_parse(&levels, "3,-1,3", &error) && levels.count == 2 &&
		    levels.values[0] == -1);
	assert_true(cyl_levels_parse(&levels, "0.3:-0.1:-0.3", &error) && levels.count == 7);
	assert_true(levels.values[0] == -0.3 && levels.values[3] == 0 && levels.values[4] == 0.1);
	for (size_t i = 0; i < CYL_COUNT(bad); i++)
		assert_false(cyl_levels_parse(&levels, bad[i], &error));
}

static void a_malformed_record_is_refused(void **state)
{
	static const char *const faults[][2] = { { "nx", "1" },
						 { "ny", "1e7" },
						 { "frame", "moon" },
						 { "of", "heat" },
						 { "t", "nan" } };
	struct cyl_contours contours;

	(void)state;
	for (size_t i = 0; i < CYL_COUNT(faults); i++) {
		struct cyl_record *record = trace(&contours, bowl, 5, 0, "1.0");

		cyl_record_set_text(record, faults[i][0], faults[i][1]);
		assert_false(cyl_contours_view(&contours, record, &error));
		cyl_record_free(record);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(converges_at_second_order),
		cmocka_unit_test(lines_end_on_walls_or_edges),
		cmocka_unit_test(a_closed_curve_is_one_line_with_high_values_on_its_left),
		cmocka_unit_test(rings_enclose_the_fluid_above_the_level),
		cmocka_unit_test(branches_stay_on_their_sides_of_a_saddle),
		cmocka_unit_test(a_dividing_streamline_meets_the_wall_and_others_do_not),
		cmocka_unit_test(levels_are_a_count_a_list_or_a_range),
		cmocka_unit_test(a_malformed_record_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
