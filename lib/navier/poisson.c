#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "poisson.h"

/* Powers below this are dropped: they weigh nothing, and would breed slow subnormal numbers. */
static const double negligible = 1e-100;

static void set_powers(lanes *powers, size_t packs, double base)
{
	double power = 1;

	for (size_t n = 0; n < packs * LANES; n++) {
		powers[n / LANES][n % LANES] = power;
		power = power > negligible ? power * base : 0;
	}
}

static void set_equation(struct poisson *poisson, size_t j, size_t p)
{
	const struct grid *grid = poisson->grid;
	const struct row *row = &grid->row[j];
	const size_t first = stencil_start(j);
	const size_t last = grid->rows - 1;
	struct band *band = &poisson->bands[j * grid->stride + p];

	for (size_t k = 0; k < STENCIL; k++) {
		if (first + k <= last)
			band->at[k] += row->diffusion[k];
		else if (p < grid->row[last].packs)
			band->at[last - first] +=
				row->diffusion[k] * poisson->onward[first + k - last - 1][p];
	}
	band->at[j - first] -= row->h * MODE_NUMBERS(p) * MODE_NUMBERS(p);
}

struct poisson *cyl_poisson_new(const struct grid *grid)
{
	struct poisson *poisson = calloc(1, sizeof *poisson);
	const struct row *last = &grid->row[grid->rows - 1];

	if (!poisson)
		return NULL;
	poisson->grid = grid;
	poisson->bands = cyl_bands_new(grid);
	poisson->decay = cyl_grid_allocate(grid, 1);
	if (!poisson->bands || !poisson->decay) {
		cyl_poisson_free(poisson);
		return NULL;
	}
	for (size_t k = 0; k < REACH; k++)
		set_powers(poisson->onward[k], last->packs, last->r / last[k + 1].r);
	for (size_t j = 0; j < grid->rows; j++) {
		set_powers(poisson->decay + j * grid->stride, grid->row[j].packs,
			   1 / grid->row[j].r);
		for (size_t p = 0; p < grid->row[j].packs; p++)
			set_equation(poisson, j, p);
	}
	cyl_bands_factor(grid, poisson->bands);
	return poisson;
}

void cyl_poisson_free(struct poisson *poisson)
{
	if (!poisson)
		return;
	free(poisson->bands);
	free(poisson->decay);
	free(poisson);
}

void cyl_poisson_solve(const struct poisson *poisson, struct pack *field)
{
	const struct grid *grid = poisson->grid;
	struct pack *last = field + (grid->rows - 1) * grid->stride;

	cyl_bands_solve(grid, poisson->bands, field);
	for (size_t k = 0; k < REACH; k++) {
		for (size_t p = 0; p < grid->row[grid->rows - 1].packs; p++) {
			struct pack *ghost = &last[(k + 1) * grid->stride + p];

			ghost->re = poisson->onward[k][p] * last[p].re;
			ghost->im = poisson->onward[k][p] * last[p].im;
		}
	}
}

CYL_KERNEL void cyl_poisson_stream(const struct poisson *poisson, const struct pack *omega,
				   struct pack *psi)
{
	const struct grid *grid = poisson->grid;

	memset(psi, 0, grid->stride * sizeof *psi);
	for (size_t j = 1; j < grid->rows; j++) {
		const double area = grid->row[j].area;
		const size_t end = j * grid->stride + grid->row[j].packs;

		for (size_t i = j * grid->stride; i < end; i++) {
			psi[i].re = -area * omega[i].re;
			psi[i].im = -area * omega[i].im;
		}
	}
	cyl_poisson_solve(poisson, psi);
}

CYL_KERNEL void cyl_poisson_moments(const struct poisson *poisson, const struct pack *omega,
				    struct pack *moments)
{
	const struct grid *grid = poisson->grid;
	const size_t wall_packs = grid->row[0].packs;

	memset(moments, 0, wall_packs * sizeof *moments);
	for (size_t j = 0; j < grid->rows; j++) {
		const struct row *row = &grid->row[j];
		const size_t packs = fewer(row->packs, wall_packs);
		const double weight = row->weight * row->area;
		const size_t start = j * grid->stride;

		for (size_t p = 0; p < packs; p++) {
			const lanes factor = weight * poisson->decay[start + p];

			add_product(&moments[p], &factor, &omega[start + p]);
		}
	}
}
