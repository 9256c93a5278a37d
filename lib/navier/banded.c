/*
 * The factors are stored ready for substitution: negated, and with the reciprocal of the pivot on
 * the diagonal. Where a row does not carry a mode all of them are zero, and so is the solution.
 *
 * Each function here takes `diagonal`, the place of row j in its own stencil. Away from the wall
 * that is a constant, and the compiler unrolls the loops.
 */
#include "banded.h"

static inline void factor_row(const struct grid *grid, struct band *bands, size_t j,
			      size_t diagonal, bool regular)
{
	const size_t first = j - diagonal;

	for (size_t p = 0; p < grid->row[j].packs; p++) {
		struct band band = bands[j * grid->stride + p];

#pragma GCC unroll 3
		for (size_t k = 0; k < diagonal; k++) {
			const struct band *above = &bands[(first + k) * grid->stride + p];
			const size_t pivot = regular ? REACH : first + k - stencil_start(first + k);

			band.at[k] *= -above->at[pivot];
#pragma GCC unroll 3
			for (size_t m = 1; pivot + m < STENCIL; m++)
				band.at[k + m] -= band.at[k] * above->at[pivot + m];
		}
		band.at[diagonal] = 1 / band.at[diagonal];
#pragma GCC unroll 3
		for (size_t k = diagonal + 1; k < STENCIL; k++)
			band.at[k] = -band.at[k];
		bands[j * grid->stride + p] = band;
	}
}

CYL_KERNEL void cyl_bands_factor(const struct grid *grid, struct band *bands)
{
	for (size_t p = 0; p < grid->row[0].packs; p++)
		bands[p] = (struct band){ .at[0] = { 1, 1, 1, 1 } };
	for (size_t j = 1; j < STENCIL; j++)
		factor_row(grid, bands, j, j - stencil_start(j), false);
	for (size_t j = STENCIL; j < grid->rows; j++)
		factor_row(grid, bands, j, REACH, true);
}

static inline void eliminate(const struct grid *grid, const struct band *bands, struct pack *field,
			     size_t j, size_t diagonal)
{
	const size_t stride = grid->stride;
	const size_t end = j * stride + grid->row[j].packs;

	for (size_t i = j * stride; i < end; i++) {
		struct pack sum = { field[i].re, field[i].im };

#pragma GCC unroll 3
		for (size_t k = 0; k < diagonal; k++)
			add_product(&sum, &bands[i].at[k], &field[i - (diagonal - k) * stride]);
		field[i].re = sum.re;
		field[i].im = sum.im;
	}
}

static inline void substitute(const struct grid *grid, const struct band *bands, struct pack *field,
			      size_t j, size_t diagonal)
{
	const size_t stride = grid->stride;
	const size_t end = j * stride + grid->row[j].packs;

	for (size_t i = j * stride; i < end; i++) {
		struct pack sum = { field[i].re, field[i].im };

#pragma GCC unroll 3
		for (size_t k = STENCIL - 1; k > diagonal; k--)
			add_product(&sum, &bands[i].at[k], &field[i + (k - diagonal) * stride]);
		field[i].re = bands[i].at[diagonal] * sum.re;
		field[i].im = bands[i].at[diagonal] * sum.im;
	}
}

CYL_KERNEL void cyl_bands_solve(const struct grid *grid, const struct band *bands,
				struct pack *field)
{
	for (size_t j = 1; j < REACH; j++)
		eliminate(grid, bands, field, j, j);
	for (size_t j = REACH; j < grid->rows; j++)
		eliminate(grid, bands, field, j, REACH);
	for (size_t j = grid->rows - 1; j >= REACH; j--)
		substitute(grid, bands, field, j, REACH);
	for (size_t j = REACH - 1; j > 0; j--)
		substitute(grid, bands, field, j, j);
}
