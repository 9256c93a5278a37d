#include <math.h>
#include <string.h>

#include "linalg/stencil.h"
#include "regrid.h"

enum { POINTS = 8 };

/* The rows over which the wall's condition is mended: enough to be smooth on the grid. */
enum { MENDING_ROWS = 8 };

static bool same_spacing(const struct spacing *a, const struct spacing *b)
{
	return a->far == b->far && a->wall == b->wall && a->offset == b->offset &&
	       a->layer == b->layer && a->depth == b->depth && a->street == b->street &&
	       a->reach == b->reach;
}

static void copy(const struct grid *old, const struct pack *from, const struct grid *grid,
		 struct pack *to)
{
	for (size_t j = 0; j < fewer(old->rows, grid->rows); j++)
		memcpy(to + j * grid->stride, from + j * old->stride,
		       fewer(old->row[j].packs, grid->row[j].packs) * sizeof *to);
}

static void interpolate(const struct grid *old, const struct pack *from, const struct grid *grid,
			struct pack *to)
{
	for (size_t j = 0; j < grid->rows; j++) {
		const double place = cyl_spacing_row(&old->spacing, grid->row[j].xi);
		double weights[POINTS];

		if (place >= (double)old->rows)
			break;

		const size_t first = cyl_stencil_start((size_t)place, POINTS, old->rows + GHOSTS);

		cyl_even_stencil(POINTS, place - (double)first, 0, weights);
		for (size_t k = 0; k < POINTS; k++)
			for (size_t p = 0; p < fewer(old->stride, grid->row[j].packs); p++)
				add_real_multiple(&to[j * grid->stride + p], weights[k],
						  &from[(first + k) * old->stride + p]);
	}
}

/*
 * Interpolation leaves a tiny slip on the wall, which the next step would remove at once with a
 * spike in the force. A smooth bump of vorticity, 0 on the wall, removes it first.
 */
static void keep_moments(const struct march *old, const struct pack *from, struct march *march,
			 struct pack *to)
{
	const struct grid *grid = march->grid;
	const size_t packs = fewer(old->grid->row[0].packs, grid->row[0].packs);
	struct pack *bump = march->psi; /* free until the march is primed */
	struct pack wanted[MAX_PACKS];
	struct pack found[MAX_PACKS];
	struct pack effect[MAX_PACKS];

	for (size_t j = 0; j < grid->rows; j++) {
		const double x = (double)j / MENDING_ROWS;

		for (size_t p = 0; p < grid->row[j].packs; p++)
			bump[j * grid->stride + p].re = (lanes){ 0 } + x * x * x * exp(-x * x);
	}
	cyl_poisson_moments(old->poisson, from, wanted);
	cyl_poisson_moments(march->poisson, to, found);
	cyl_poisson_moments(march->poisson, bump, effect);
	for (size_t p = 0; p < packs; p++) {
		const struct pack amount = { (wanted[p].re - found[p].re) / effect[p].re,
					     (wanted[p].im - found[p].im) / effect[p].re };

		for (size_t i = p; i < grid->rows * grid->stride; i += grid->stride)
			add_product(&to[i], &bump[i].re, &amount);
	}
}

struct march *cyl_regrid(const struct march *old, const struct layout *layout)
{
	struct march *march = cyl_march_new(layout, old->drive, old->transforms);

	if (!march)
		return NULL;
	march->level_count = old->level_count;
	memcpy(march->past_steps, old->past_steps, sizeof march->past_steps);
	for (size_t k = 0; k < old->level_count; k++) {
		const struct pack *from = old->level[k].omega;
		struct pack *to = march->level[k].omega;

		march->level[k].t = old->level[k].t;
		if (same_spacing(&old->grid->spacing, &layout->spacing)) {
			copy(old->grid, from, march->grid, to);
		} else {
			interpolate(old->grid, from, march->grid, to);
			keep_moments(old, from, march, to);
		}
	}
	return march;
}
