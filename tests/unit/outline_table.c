/* Outlines in text files: every layout of one shape gives that shape, and no point is lost. */
#include <string.h>

#include <cylflow/text.h>

#include "scratch.h"

#define UPPER "0 0\n0.25 0.1\n0.5 0.1\n1 0\n"
#define LOWER "0 0\n0.5 -0.05\n1 0\n"
#define ROUND "1.0 0.0\n0.5 0.1\n0.25 0.1\n0 0\n0.5 -0.05\n"

static struct cyl_error error, heard;

/* The area within the outline, or NaN if it is refused. */
static double area_of(const char *text)
{
	const struct scratch scratch = open_scratch();
	const struct cyl_warnings warnings = { gather_warning, &heard };
	size_t count;

	fputs(text, scratch.file);
	fclose(scratch.file);
	*heard.message = *error.message = 0;

	double *pairs = cyl_outline_read(scratch.path, &count, &warnings, &error);
	double twice = pairs ? 0 : NAN;

	for (size_t i = 0; pairs && i < count; i++) {
		const double *next = pairs + 2 * ((i + 1) % count);

		twice += pairs[2 * i] * next[1] - next[0] * pairs[2 * i + 1];
	}
	free(pairs);
	remove(scratch.path);
	return fabs(twice) / 2;
}

static void every_layout_gives_the_shape(void **state)
{
	static const char *const files[] = {
		ROUND,
		"NACA 0012\n" ROUND "1 0\n",
		"CLARK Y\n" ROUND "\nFrom a list of 02/06/2013, with .09999=1.0\nand more\n",
		"63-412\n" ROUND,
		"12.5% Joukowski\n -2.0 3.0 -2.6 3.4\n" ROUND,
		"5\n" ROUND,
		"A title\n 4. 3.\n\n" UPPER "\n" LOWER,
		"4 3\n" UPPER LOWER,
		"no counts\n" UPPER "\n" LOWER,
		"n,Y/c,X/c\n1,0,1\n2,0.1,0.5\n3,0.1,0.25\n4,0,0\n5,-0.05,0.5\n",
		"x;y\nm;m\n1;0\n0,5;0,1\n0,25;0,1\n0;0\n0,5;-0,05\n",
		"1\t0\t7\n0.5\t0.1\t7\n0.25\t0.1\t7\n0\t0\t7\n0.5\t-0.05\t7\n",
	};

	(void)state;
	for (size_t i = 0; i < CYL_COUNT(files); i++)
		if (!(fabs(area_of(files[i]) - 0.0875) < 1e-15) || *heard.message)
			fail_msg("%s%s in %s", error.message, heard.message, files[i]);
}

static void whole_numbers_may_be_a_point(void **state)
{
	(void)state;
	assert_near(area_of("2 2\n0 2\n0 0\n1 0\n2 0\n"), 4, 0);
	assert_near(area_of("10 10\n0 1\n0 0\n"), 5, 0);
	assert_near(area_of("4 3\n0 0\n25 10\n50 10\n100 0\n0 0\n50 -5\n100 0\n"), 875, 0);
}

static void no_point_is_dropped_in_silence(void **state)
{
	static const char *const cases[][2] = {
		{ "title\n1.0 ......\n" ROUND, ":2: \"1.0 ......\"" },
		{ "x y\nn/a 0\n" ROUND, ":2: \"n/a 0\"" },
		{ "1.O 0.01\n" ROUND, ":1: \"1.O" },
		{ ROUND "0.75\n", ":6: \"0.75\"" },
		{ ROUND "0.75 -0.01 tail\n", ":6: \"0.75" },
		{ ROUND "lower side\n0.75 -0.01\n", ":6: this is no row" },
		{ ROUND "nan 0\n", ":6: a point needs" },
		{ ROUND "999. 999.\n" ROUND, ":6: another element" },
		{ "6\n" ROUND, ":1: this counts 6 points, but 5" },
		{ "title\n4. 4.\n" UPPER LOWER, ":2: this counts 4 and 4 points, but" },
		{ "title\n3. 4.\n" UPPER LOWER, "the sides have 4 and 3" },
		{ "title\n4. 3.\n" UPPER, "not two such sides" },
		{ "1 0 1\n2 1 0\n3 1 1\n", "name x and y" },
		{ "x (m),y (mm)\n0,0\n1,0\n0,1\n", "one unit" },
		{ "0 0\n1 1\n", "three points" },
	};

	(void)state;
	for (size_t i = 0; i < CYL_COUNT(cases); i++)
		if (!isnan(area_of(cases[i][0])) || !strstr(error.message, cases[i][1]))
			fail_msg("wanted %s, not %s", cases[i][1], error.message);
	assert_near(area_of(ROUND "tail -0.01\n"), 0.0875, 1e-15);
	assert_non_null(strstr(heard.message, ":6: \"tail -0.01\" is taken as text"));
	assert_near(area_of("tail -0.01\n" ROUND), 0.0875, 1e-15);
	assert_non_null(strstr(heard.message, ":1: \"tail -0.01\" is taken as text"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_layout_gives_the_shape),
		cmocka_unit_test(whole_numbers_may_be_a_point),
		cmocka_unit_test(no_point_is_dropped_in_silence),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
