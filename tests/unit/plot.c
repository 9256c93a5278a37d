/* Figures of awkward data: their size, their ranges and their series. */
#include <stdlib.h>
#include <string.h>

#include <cylflow/plot.h>

#include "check.h"

enum { LIMIT = 500000 };

static struct cyl_error error;
static char svg[2 * LIMIT];
static size_t warning_count;

static void count_warning(void *context, const char *message)
{
	(void)context;
	(void)message;
	warning_count++;
}

static const struct cyl_warnings warnings = { count_warning, NULL };
static const struct cyl_figure figure = { .warnings = &warnings };

static FILE *open_svg(void)
{
	warning_count = 0;
	return fmemopen(svg, sizeof svg, "w");
}

static void close_svg(FILE *file)
{
	fclose(file);
	assert_in_range(strlen(svg), 1000, LIMIT);
	assert_null(strstr(svg, "nan"));
	assert_null(strstr(svg, "inf"));
}

/* Draws the table into `svg`, and frees it. */
static void plot(struct cyl_table *table, struct cyl_chart_options options)
{
	struct cyl_chart *chart = cyl_chart_new(&error);
	struct cyl_record *record = cyl_table_to_record(table);
	FILE *file = open_svg();

	assert_true(cyl_chart_add(chart, record, &error));
	assert_true(cyl_plot_chart(chart, &options, &figure, file, &error));
	close_svg(file);
	cyl_record_free(record);
	cyl_chart_free(chart);
	cyl_table_free(table);
}

static size_t count(const char *text)
{
	size_t found = 0;

	for (const char *at = svg; (at = strstr(at, text)); at++)
		found++;
	return found;
}

/* The height of the first stroke of the first series, in twentieths of a pixel. */
static long stroke_height(void)
{
	char *at = strchr(strstr(strstr(svg, "stroke-linecap"), " d="), 'l') + 1;
	long y = 0;
	long least = 0;
	long most = 0;

	while (*at != '"' && *at != 'M') {
		strtol(at, &at, 10);
		y += strtol(at, &at, 10);
		least = y < least ? y : least;
		most = y > most ? y : most;
	}
	return most - least;
}

static void plot_two_spikes(size_t rows, double noise)
{
	struct cyl_table *table = cyl_table_new("", "t a");
	uint64_t seed = 1;

	for (size_t i = 0; i < rows; i++) {
		const double spike = i == rows / 3   ? 1
				     : i == rows / 2 ? -1
						     : noise * uniform(&seed);

		cyl_table_add_row(table, (double[]){ (double)i, spike });
	}
	plot(table, (struct cyl_chart_options){ 0 });
}

static void a_long_history_keeps_its_extremes(void **state)
{
	(void)state;
	plot_two_spikes(100, 0);

	const long height = stroke_height();

	plot_two_spikes(300000, 0.3);
	assert_true(height > 5000);
	assert_int_equal(stroke_height(), height);
	assert_int_equal(warning_count, 0);
}

static void a_scribble_fits(void **state)
{
	(void)state;
	for (int markers = 0; markers < 2; markers++) {
		struct cyl_table *table = cyl_table_new("", "a b");
		uint64_t seed = 2;

		for (size_t i = 0; i < 60000; i++) {
			const double a = uniform(&seed);

			cyl_table_add_row(table, (double[]){ a, uniform(&seed) });
		}
		plot(table, (struct cyl_chart_options){ .scatter = markers });
		assert_true(strlen(svg) > LIMIT / 10);
	}
}

static void a_field_of_noise_fits_with_a_warning(void **state)
{
	const struct cyl_grid grid = { .window = { 0, 1, 0, 1 }, .nx = 200, .ny = 200 };
	const struct cyl_levels levels = { .count = 3, .values = { 0.3, 0.5, 0.7 } };
	struct cyl_field field;
	struct cyl_contours contours;
	struct cyl_record *values = cyl_field_new(&field, &grid, &error);
	uint64_t seed = 3;

	(void)state;
	for (size_t node = 0; node < grid.nx * grid.ny; node++)
		field.values[CYL_P][node] = uniform(&seed);

	struct cyl_record *record = cyl_contours_trace(&field, CYL_P, &levels, &error);
	FILE *file = open_svg();

	assert_true(cyl_contours_view(&contours, record, &error));
	assert_true(cyl_plot_contours(&contours, CYL_FILLED_AND_LINES, &figure, file, &error));
	close_svg(file);
	assert_int_equal(warning_count, 1);
	cyl_record_free(record);
	cyl_record_free(values);
}

static void extreme_values_give_finite_figures(void **state)
{
	static const double pairs[][2] = { { 0, 0 },          { 1, 1 },
					   { 1, 1 + 1e-15 },  { 1e9, 1e9 + 1e-2 },
					   { 1e-200, 1e200 }, { 1, 1.7e308 },
					   { 5e-324, 1 },     { 2, NAN } };

	(void)state;
	for (size_t i = 0; i < 2 * CYL_COUNT(pairs); i++) {
		const double *pair = pairs[i / 2];
		const bool log = i % 2 && pair[1] != 0;
		struct cyl_table *table = cyl_table_new("", "a b");

		cyl_table_add_row(table, (double[]){ pair[0], pair[0] });
		cyl_table_add_row(table, (double[]){ pair[1], pair[1] });
		plot(table, (struct cyl_chart_options){ .logx = log, .logy = log });
		assert_in_range(count("<text"), 4, 40);
	}
}

static void the_spike_of_a_start_does_not_set_the_range(void **state)
{
	struct cyl_table *table = cyl_table_new("forces", "t body cd cl");

	(void)state;
	for (int i = 0; i < 1000; i++) {
		const double t = 1e-6 + 0.1 * i;

		cyl_table_add_row(table, (double[]){ t, 1, 1.3 + 0.3 / sqrt(t), 0.3 * sin(t) });
	}
	plot(table, (struct cyl_chart_options){ 0 });
	assert_int_equal(count(">1.0<"), 1);
}

static void time_splits_runs_even_where_x_goes_to_and_fro(void **state)
{
	struct cyl_table *table = cyl_table_new("", "t a b");

	(void)state;
	for (int i = 0; i < 300; i++)
		cyl_table_add_row(table, (double[]){ i % 100, cos(i), sin(i) });
	plot(table, (struct cyl_chart_options){ .x = "a", .y = "b" });
	assert_int_equal(count("<title>b</title>"), 3);
	assert_int_equal(count(">run 3<"), 1);
}

static void too_many_series_are_thinned_with_a_warning(void **state)
{
	struct cyl_table *table = cyl_table_new("", "key a b");

	(void)state;
	for (int i = 0; i < 20000; i++)
		cyl_table_add_row(table, (double[]){ i % 1000, i, sin(i) });
	plot(table, (struct cyl_chart_options){ .by = "key" });
	assert_int_equal(count("<title>b</title>"), CYL_MAX_LINES);
	assert_int_equal(count("key = 999<"), 1);
	assert_int_equal(warning_count, 1);
}

static void a_pattern_takes_one_number_and_nothing_else(void **state)
{
	static const char *const bad[] = { "f.svg", "%s",     "%d%n", "%d%d", "%d%",
					   "%5d",   "%0999d", "%ld",  "%030d" };
	char path[24];

	(void)state;
	assert_true(cyl_frame_path(path, sizeof path, "9%%-%04d.svg", 12, &error));
	assert_string_equal(path, "9%-0012.svg");
	for (size_t i = 0; i < CYL_COUNT(bad); i++)
		assert_false(cyl_frame_path(path, sizeof path, bad[i], 12, &error));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_long_history_keeps_its_extremes),
		cmocka_unit_test(a_scribble_fits),
		cmocka_unit_test(a_field_of_noise_fits_with_a_warning),
		cmocka_unit_test(extreme_values_give_finite_figures),
		cmocka_unit_test(the_spike_of_a_start_does_not_set_the_range),
		cmocka_unit_test(time_splits_runs_even_where_x_goes_to_and_fro),
		cmocka_unit_test(too_many_series_are_thinned_with_a_warning),
		cmocka_unit_test(a_pattern_takes_one_number_and_nothing_else),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
