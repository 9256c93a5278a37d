/* Dense systems and pending records, with no fluid in sight. */
#include <string.h>

#include <cylflow/system.h>

#include "check.h"

enum { N = 12 };

static struct cyl_error error;

static struct cyl_system *system_of(size_t rows, size_t columns, bool least_squares)
{
	struct cyl_record *record = cyl_system_record(rows, columns, least_squares, "try again");
	struct cyl_system *system = cyl_system_new(record, &error);

	cyl_record_free(record);
	return system;
}

static bool add_row(struct cyl_system *system, size_t columns, const double *terms, double right)
{
	double *matrix;
	double *rhs;
	struct cyl_record *record = cyl_rows_record(1, columns, &matrix, &rhs);

	memcpy(matrix, terms, columns * sizeof *terms);
	*rhs = right;
	return cyl_system_add(system, record, &error);
}

static void scaling_makes_units_no_matter(void **state)
{
	struct cyl_system *system = system_of(N, N, false);
	struct cyl_solution solution;
	uint64_t seed = 1;

	(void)state;
	for (int i = 0; i < N; i++) {
		double terms[N];
		double sum = 0;

		for (int j = 0; j < N; j++) {
			terms[j] = (uniform(&seed) + (i == j)) * pow(10, 15 * i - 3 * j);
			sum += terms[j] * pow(10, 3 * j);
		}
		assert_true(add_row(system, N, terms, sum));
	}
	assert_true(cyl_system_solve(system, &solution, &error));
	for (int j = 0; j < N; j++)
		assert_near(solution.x[j] / pow(10, 3 * j), 1, 1e-12);
	assert_true(solution.residual < 1e-15 && solution.condition < 1e4);
	cyl_system_free(system);
}

/* The line through (0, 0), (1, 1) and (2, 1) is 1/6 + x/2, here with its slope given twice. */
static void least_squares_finds_the_rank(void **state)
{
	struct cyl_system *system = system_of(3, 3, true);
	struct cyl_solution solution;

	(void)state;
	for (int i = 0; i < 3; i++)
		add_row(system, 3, (double[]){ 1, i, i }, i > 0);
	assert_true(cyl_system_solve(system, &solution, &error));
	assert_int_equal(solution.rank, 2);
	assert_near(solution.x[0], 1.0 / 6, 1e-14);
	assert_near(solution.x[1], 0.25, 1e-14);
	assert_near(solution.x[2], 0.25, 1e-14);
	assert_near(solution.residual, (1.0 / 3) / (2.5 * 0.5 + 1), 1e-14);
	cyl_system_free(system);
}

static void bad_systems_are_errors(void **state)
{
	struct cyl_system *system = system_of(3, 3, false);
	struct cyl_solution solution;

	(void)state;
	add_row(system, 3, (double[]){ 0.1, 0.2, 0.3 }, 1);
	add_row(system, 3, (double[]){ 0.4, 0.5, 0.6 }, 1);
	assert_false(cyl_system_solve(system, &solution, &error));
	assert_non_null(strstr(error.message, "2 of its 3 rows"));
	assert_false(add_row(system, 2, (double[]){ 1, 1 }, 1));
	add_row(system, 3, (double[]){ 0.7, 0.8, 0.9 }, 2);
	assert_false(cyl_system_solve(system, &solution, &error));
	assert_non_null(strstr(error.message, "singular: try again"));
	cyl_system_free(system);

	system = system_of(2, 2, false);
	assert_false(add_row(system, 2, (double[]){ 1, NAN }, 1));
	assert_non_null(strstr(error.message, "row 1 of the system"));
	cyl_system_free(system);

	assert_null(system_of(5000000, 5000000, false));
	assert_non_null(strstr(error.message, "4e+05 GB"));
}

static void pending_records_are_filled_in(void **state)
{
	const double x[] = { 2, 3, 5 };
	struct cyl_record *pending = cyl_record_new("result");

	(void)state;
	cyl_record_add_vector(pending, "pair", 2, (double[]){ 10, 20 });
	cyl_pending(pending);
	cyl_pending_link_each(pending, "pair", 1)[1] = 2;
	cyl_pending_link(pending, "pair", 0, 1)[0] = -1;
	cyl_pending_link(pending, "one", 0, 3)[1] = 0.5;

	struct cyl_record *result = cyl_pending_resolve(pending, x, 3, &error);

	assert_true(cyl_record_is(result, "result"));
	assert_int_equal(result->array_count + result->attribute_count, 2);
	assert_near(cyl_record_reals(result, "pair", 2)[0], 8, 0);
	assert_near(cyl_record_reals(result, "pair", 2)[1], 30, 0);
	assert_near(cyl_record_real(result, "one", 0), 1.5, 0);
	assert_null(cyl_pending_resolve(pending, x, 2, &error));
	cyl_record_free(result);
	cyl_record_free(pending);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(scaling_makes_units_no_matter),
		cmocka_unit_test(least_squares_finds_the_rank),
		cmocka_unit_test(bad_systems_are_errors),
		cmocka_unit_test(pending_records_are_filled_in),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
