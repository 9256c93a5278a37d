/*
 * One seven-diagonal system across the rows for each Fourier mode, all solved side by side.
 * Row 0 is the wall, where the value is given. The rows beside it reach further out instead of
 * through it, which adds no fill. The systems are near to definite, and need no pivoting.
 */
#ifndef CYLFLOW_NAVIER_BANDED_H
#define CYLFLOW_NAVIER_BANDED_H

#include "grid.h"

/* The equation of one pack on row j: the factors of the rows from stencil_start(j) on. */
struct band {
	lanes at[STENCIL];
};

static inline struct band *cyl_bands_new(const struct grid *grid)
{
	return cyl_grid_allocate(grid, STENCIL);
}

/* Replaces the equations of rows 1 and up by their LU factors. */
void cyl_bands_factor(const struct grid *grid, struct band *bands);

/* Replaces the right-hand sides by the solution. Row 0 holds the wall's values, and keeps them. */
void cyl_bands_solve(const struct grid *grid, const struct band *bands, struct pack *field);

#endif
