/*
 * The polar grid: rows of constant radius, each with its own number of Fourier modes, and the
 * seven-point differences across them. Equations are written in the row number j, and so are
 * multiplied through by h = dxi/dj.
 *
 * A field is one array of packs, `stride` to a row. It is zero in the modes that a row does not
 * carry and in a few ghost rows past the last, so that no stencil needs a special case there.
 */
#ifndef CYLFLOW_NAVIER_GRID_H
#define CYLFLOW_NAVIER_GRID_H

#include <stdbool.h>

#include <cylflow/mesh.h>

#include "packs.h"
#include "spacing.h"

enum {
	REACH = 3,
	STENCIL = 2 * REACH + 1,
	GHOSTS = REACH + 1,
	MAX_ROWS = CYL_MAX_RADIAL_POINTS,
	MAX_PACKS = CYL_MAX_ANGULAR_POINTS / 2 / LANES,
};

/* All that decides a grid. Rows 2k and 2k + 1 share transforms, and so have the same packs. */
struct layout {
	struct spacing spacing;
	size_t rows;
	size_t packs[MAX_ROWS];
};

struct row {
	size_t packs;
	double xi, r, h;
	double area;               /* h r^2, of the ring for each radian */
	double weight;             /* in a sum over j that is an integral to sixth order */
	double slope[STENCIL];     /* d/dj, from row stencil_start(j) on */
	double diffusion[STENCIL]; /* h d^2/dxi^2 */
};

struct grid {
	struct spacing spacing;
	size_t rows;
	size_t stride;
	struct row row[];
};

static inline size_t more(size_t a, size_t b)
{
	return a > b ? a : b;
}

static inline size_t fewer(size_t a, size_t b)
{
	return a < b ? a : b;
}

static inline size_t stencil_start(size_t j)
{
	return j > REACH ? j - REACH : 0;
}

struct grid *cyl_grid_new(const struct layout *layout);
void cyl_grid_layout(const struct grid *grid, struct layout *layout);

/* Zeroed, and released with free: `count` sets of lanes for each pack of a field. */
void *cyl_grid_allocate(const struct grid *grid, size_t count);

static inline struct pack *cyl_grid_field(const struct grid *grid)
{
	return cyl_grid_allocate(grid, 2);
}

/* The derivative in xi of one pack of a field, at row j. */
static inline void radial_slope(const struct grid *grid, const struct pack *field, size_t j,
				size_t p, struct pack *slope)
{
	const struct pack *first = field + stencil_start(j) * grid->stride + p;
	const struct row *row = &grid->row[j];
	const double density = 1 / row->h;
	struct pack sum = { 0 };

#pragma GCC unroll 7
	for (size_t k = 0; k < STENCIL; k++)
		add_real_multiple(&sum, row->slope[k], first + k * grid->stride);
	slope->re = density * sum.re;
	slope->im = density * sum.im;
}

#endif
