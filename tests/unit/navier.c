/* The parts of the unsteady solver, against manufactured solutions. */
#include <stdlib.h>

#include "check.h"
#include "navier/advection.h"
#include "navier/poisson.h"

enum { PACKS = 4, MODE = 3 };

/* Out to r = 5, with the density times `fineness`. */
static struct grid *make_grid(double fineness)
{
	static struct layout layout;

	layout.spacing =
		cyl_spacing_scaled((struct spacing){ 8, 6, 0.1, 10, 1.5, 2, 25 }, fineness);
	layout.rows = (size_t)cyl_spacing_row(&layout.spacing, log(5));
	for (size_t j = 0; j < layout.rows; j++)
		layout.packs[j] = PACKS;
	return cyl_grid_new(&layout);
}

static void rows_lie_where_the_spacing_says(void **state)
{
	struct grid *grid = make_grid(1);
	double integral = 0;

	(void)state;
	for (size_t j = 0; j < grid->rows; j++) {
		const struct row *row = &grid->row[j];

		assert_near(cyl_spacing_row(&grid->spacing, row->xi), (double)j, 1e-10);
		integral += row->weight * row->h * exp(-12 * row->xi * row->xi);
	}
	assert_near(integral, sqrt(CYL_PI / 12) / 2, 1e-6);
	free(grid);
}

/* psi_n = r^-n - exp(-b xi^2 - n xi) is 0 on the wall, and harmonic far away. */
static void poisson_errors(double fineness, double *in_field, double *in_moment)
{
	const double b = 14;
	struct grid *grid = make_grid(fineness);
	struct poisson *poisson = cyl_poisson_new(grid);
	struct pack *omega = cyl_grid_field(grid);
	struct pack *psi = cyl_grid_field(grid);
	struct pack moments[PACKS];

	for (size_t j = 0; j < grid->rows; j++) {
		const double xi = grid->row[j].xi;
		const double slope = 2 * b * xi + MODE;

		set_mode(omega + j * grid->stride, MODE,
			 (slope * slope - 2 * b - MODE * MODE) *
				 exp(-b * xi * xi - (MODE + 2) * xi));
	}
	cyl_poisson_stream(poisson, omega, psi);
	cyl_poisson_moments(poisson, omega, moments);
	*in_moment = cabs(mode_of(moments, MODE)); /* its slope on the wall is 0 */
	*in_field = 0;
	for (size_t j = 0; j < grid->rows + REACH; j++) {
		const double xi = grid->row[j].xi;
		const double exact = -exp(-MODE * xi) * expm1(-b * xi * xi);

		*in_field = fmax(*in_field, cabs(mode_of(psi + j * grid->stride, MODE) - exact));
	}
	free(omega);
	free(psi);
	cyl_poisson_free(poisson);
	free(grid);
}

static void poisson_is_sixth_order_with_an_exact_outer_condition(void **state)
{
	double field[2];
	double moment[2];

	(void)state;
	poisson_errors(1, &field[0], &moment[0]);
	poisson_errors(2, &field[1], &moment[1]);
	assert_near(field[1], 0, 1e-7);
	assert_near(moment[1], 0, 1e-7);
	assert_true(log2(field[0] / field[1]) > 5.5);
	assert_true(log2(moment[0] / moment[1]) > 5.5);
}

static double complex signed_mode(const struct pack *row, int n)
{
	if (abs(n) >= PACKS * LANES)
		return 0;
	return n < 0 ? conj(mode_of(row, (size_t)-n)) : mode_of(row, (size_t)n);
}

static void randomise(const struct grid *grid, struct pack *field, uint64_t seed)
{
	for (size_t j = 0; j < grid->rows; j++) {
		for (size_t n = 0; n < (size_t)PACKS * LANES; n++) {
			const double re = uniform(&seed) - 0.5;

			set_mode(field + j * grid->stride, n,
				 re + I * (n ? uniform(&seed) - 0.5 : 0));
		}
	}
}

static void products_are_convolutions_without_aliases(void **state)
{
	struct grid *grid = make_grid(1);
	struct transforms *transforms = cyl_transforms_new();
	struct pack *omega = cyl_grid_field(grid);
	struct pack *psi = cyl_grid_field(grid);
	const struct fluxes fluxes = { cyl_grid_field(grid), cyl_grid_field(grid) };

	(void)state;
	randomise(grid, omega, 1);
	randomise(grid, psi, 2);
	assert_true(cyl_transforms_prepare(transforms, grid));
	cyl_advection_fluxes(transforms, grid, &(struct kinematics){ omega, psi, 0, 0, psi },
			     &fluxes, NULL);
	for (size_t i = 0; i < grid->rows * grid->stride; i += grid->stride) {
		for (int n = 0; n < PACKS * LANES; n++) {
			double complex sum = 0;

			for (int k = -PACKS * LANES; k < PACKS * LANES; k++)
				sum += I * (double)k * signed_mode(psi + i, k) *
				       signed_mode(omega + i, n - k);
			assert_near(cabs(signed_mode(fluxes.outward + i, n) - sum), 0, 1e-12);
		}
	}
	free(fluxes.outward);
	free(fluxes.clockwise);
	free(omega);
	free(psi);
	cyl_transforms_free(transforms);
	free(grid);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(rows_lie_where_the_spacing_says),
		cmocka_unit_test(poisson_is_sixth_order_with_an_exact_outer_condition),
		cmocka_unit_test(products_are_convolutions_without_aliases),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
