#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "grid.h"
#include "linalg/stencil.h"

enum { CACHE_LINE = 64 };

/*
 * With g = 1/h, h f'' is (g f')' in j, or [(g f)'' + g f'' - g'' f]/2. That form is symmetric
 * away from the wall, so it conserves circulation however coarse the rows are.
 */
static void set_stencils(struct grid *grid, size_t j)
{
	struct row *row = &grid->row[j];
	const size_t first = stencil_start(j);
	double curvature[STENCIL];

	cyl_even_stencil(STENCIL, (double)(j - first), 1, row->slope);
	cyl_even_stencil(STENCIL, (double)(j - first), 2, curvature);
	for (size_t k = 0; k < STENCIL; k++) {
		if (first + k == j)
			continue;
		row->diffusion[k] = curvature[k] * (1 / row->h + 1 / grid->row[first + k].h) / 2;
		row->diffusion[j - first] -= row->diffusion[k];
	}
}

/* The trapezoidal rule with Euler and Maclaurin's terms at the wall; far away all is zero. */
static void set_weights(struct grid *grid)
{
	static const double bernoulli[] = { 1.0 / 12, -1.0 / 720, 1.0 / 30240 };
	double derivative[STENCIL];

	grid->row[0].weight = 0.5;
	for (int term = 0; term < 3; term++) {
		cyl_even_stencil(STENCIL, 0, 2 * term + 1, derivative);
		for (size_t k = 0; k < STENCIL; k++)
			grid->row[k].weight += bernoulli[term] * derivative[k];
	}
}

struct grid *cyl_grid_new(const struct layout *layout)
{
	const size_t rows = layout->rows;
	struct grid *grid = calloc(1, sizeof *grid + (rows + GHOSTS) * sizeof(struct row));
	double xi = 0;

	if (!grid)
		return NULL;
	grid->spacing = layout->spacing;
	grid->rows = rows;
	for (size_t j = 0; j < rows + GHOSTS; j++) {
		struct row *row = &grid->row[j];

		xi = cyl_spacing_xi(&grid->spacing, (double)j, xi);
		row->packs = layout->packs[j < rows ? j : rows - 1];
		row->xi = xi;
		row->r = exp(xi);
		row->h = 1 / cyl_spacing_density(&grid->spacing, xi);
		row->area = row->h * row->r * row->r;
		row->weight = 1;
		/* An odd stride keeps the rows of a stencil from sharing a set of the cache. */
		if (row->packs > grid->stride)
			grid->stride = row->packs | 1;
	}
	for (size_t j = 0; j < rows; j++)
		set_stencils(grid, j);
	set_weights(grid);
	return grid;
}

void cyl_grid_layout(const struct grid *grid, struct layout *layout)
{
	layout->spacing = grid->spacing;
	layout->rows = grid->rows;
	for (size_t j = 0; j < grid->rows; j++)
		layout->packs[j] = grid->row[j].packs;
}

void *cyl_grid_allocate(const struct grid *grid, size_t count)
{
	const size_t size = (grid->rows + GHOSTS) * grid->stride * count * sizeof(lanes);
	void *memory = aligned_alloc(CACHE_LINE, (size / CACHE_LINE + 1) * CACHE_LINE);

	return memory ? memset(memory, 0, size) : NULL;
}
