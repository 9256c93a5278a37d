#include <stdlib.h>
#include <string.h>

#include "damping.h"
#include "diffusion.h"

struct diffusion {
	const struct grid *grid;
	const struct poisson *poisson;
	double nu, slip;
	double (*across)[STENCIL]; /* each row's viscosity and damping in xi */
	lanes *around;             /* the same in theta, laid out as a field */
	double rate;               /* for which all below was made */
	struct band *bands;
	struct pack *response; /* to unit vorticity on the wall; real */
	struct pack response_moments[MAX_PACKS];
};

static void set_operator(struct diffusion *diffusion, const struct drive *drive)
{
	const struct grid *grid = diffusion->grid;
	const size_t span = CYL_COUNT(third_difference);

	for (size_t j = 0; j < grid->rows; j++) {
		const struct row *row = &grid->row[j];
		const double weight = cyl_damping_across(grid, drive, j);

		for (size_t k = 0; k < STENCIL; k++)
			diffusion->across[j][k] -= drive->nu * row->diffusion[k];
		for (size_t a = 0; a < span; a++)
			for (size_t b = 0; b < span; b++)
				diffusion->across[j + a][j + b - stencil_start(j + a)] +=
					weight * third_difference[a] * third_difference[b];
		for (size_t p = 0; p < row->packs; p++) {
			lanes *around = &diffusion->around[j * grid->stride + p];

			cyl_damping_around(grid, drive, j, p, around);
			*around += drive->nu * row->h * MODE_NUMBERS(p) * MODE_NUMBERS(p);
		}
	}
}

struct diffusion *cyl_diffusion_new(const struct poisson *poisson, const struct drive *drive)
{
	struct diffusion *diffusion = calloc(1, sizeof *diffusion);
	const struct grid *grid = poisson->grid;

	if (!diffusion)
		return NULL;
	diffusion->grid = grid;
	diffusion->poisson = poisson;
	diffusion->nu = drive->nu;
	diffusion->slip = drive->slip;
	diffusion->across = calloc(grid->rows + GHOSTS, sizeof *diffusion->across);
	diffusion->around = cyl_grid_allocate(grid, 1);
	diffusion->bands = cyl_bands_new(grid);
	diffusion->response = cyl_grid_field(grid);
	if (!diffusion->across || !diffusion->around || !diffusion->bands || !diffusion->response) {
		cyl_diffusion_free(diffusion);
		return NULL;
	}
	set_operator(diffusion, drive);
	return diffusion;
}

void cyl_diffusion_free(struct diffusion *diffusion)
{
	if (!diffusion)
		return;
	free(diffusion->across);
	free(diffusion->around);
	free(diffusion->bands);
	free(diffusion->response);
	free(diffusion);
}

static CYL_KERNEL void factor(struct diffusion *diffusion, double rate)
{
	const struct grid *grid = diffusion->grid;
	const lanes one = { 1, 1, 1, 1 };

	for (size_t j = 0; j < grid->rows; j++) {
		const size_t end = j * grid->stride + grid->row[j].packs;

		for (size_t i = j * grid->stride; i < end; i++) {
			struct band *band = &diffusion->bands[i];

#pragma GCC unroll 7
			for (size_t k = 0; k < STENCIL; k++)
				band->at[k] = diffusion->across[j][k] * one;
			band->at[j - stencil_start(j)] +=
				diffusion->around[i] + rate * grid->row[j].area;
			diffusion->response[i].re = (double)(j == 0) * one;
		}
	}
	cyl_bands_factor(grid, diffusion->bands);
	cyl_bands_solve(grid, diffusion->bands, diffusion->response);
	cyl_poisson_moments(diffusion->poisson, diffusion->response, diffusion->response_moments);
	diffusion->rate = rate;
}

static double mean_wall_slope(const struct grid *grid, const struct pack *field)
{
	struct pack slope;

	radial_slope(grid, field, 0, 0, &slope);
	return slope.re[0];
}

static void find_wall_vorticity(const struct diffusion *diffusion, const struct instant *now,
				struct mean_condition mean, const struct pack *field,
				struct pack *wall)
{
	const struct grid *grid = diffusion->grid;

	/* psi_xi + u_theta must vanish on the wall. */
	cyl_poisson_moments(diffusion->poisson, field, wall);
	add_to_mode(wall, 0, now->grip);
	add_to_mode(wall, 1, 2 * potential_mode(now));
	for (size_t p = 0; p < grid->row[0].packs; p++) {
		const lanes factor = -1 / (diffusion->response_moments[p].re + diffusion->slip);

		wall[p].re *= factor;
		wall[p].im *= factor;
	}
	if (!mean.by_pressure)
		return;

	const double excess = diffusion->nu * mean_wall_slope(grid, field) - now->grip_rate -
			      diffusion->slip * mean.past_rate;
	const double response = diffusion->nu * mean_wall_slope(grid, diffusion->response) -
				diffusion->slip * diffusion->rate;

	set_mode(wall, 0, -excess / response);
}

static CYL_KERNEL void add_response(const struct diffusion *diffusion, const struct pack *wall,
				    struct pack *field)
{
	const struct grid *grid = diffusion->grid;
	const size_t wall_packs = grid->row[0].packs;

	for (size_t j = 0; j < grid->rows; j++) {
		const size_t packs = fewer(grid->row[j].packs, wall_packs);
		const size_t start = j * grid->stride;

		for (size_t p = 0; p < packs; p++)
			add_product(&field[start + p], &diffusion->response[start + p].re,
				    &wall[p]);
	}
}

void cyl_diffusion_solve(struct diffusion *diffusion, double rate, const struct instant *now,
			 struct mean_condition mean, struct pack *field)
{
	struct pack wall[MAX_PACKS];

	if (rate != diffusion->rate)
		factor(diffusion, rate);
	memset(field, 0, diffusion->grid->stride * sizeof *field);
	cyl_bands_solve(diffusion->grid, diffusion->bands, field);
	find_wall_vorticity(diffusion, now, mean, field, wall);
	add_response(diffusion, wall, field);
}
