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

enum sweep { OUTWARD, INWARD };

/* Row j takes in the rows that the sweep has passed, the nearest last. */
static inline void sweep_row(const struct grid *grid, const struct band *bands, struct pack *field,
			     size_t j, size_t diagonal, enum sweep sweep)
{
	const size_t stride = grid->stride;
	const size_t end = j * stride + grid->row[j].packs;
	const size_t passed = sweep == OUTWARD ? diagonal : STENCIL - 1 - diagonal;

	for (size_t i = j * stride; i < end; i++) {
		const struct pack *first = field + i - diagonal * stride;
		struct pack sum = { field[i].re, field[i].im };

#pragma GCC unroll 3
		for (size_t m = 0; m < passed; m++) {
			const size_t k = sweep == OUTWARD ? m : STENCIL - 1 - m;

			add_product(&sum, &bands[i].at[k], first + k * stride);
		}
		if (sweep == INWARD) {
			sum.re *= bands[i].at[diagonal];
			sum.im *= bands[i].at[diagonal];
		}
		field[i].re = sum.re;
		field[i].im = sum.im;
	}
}

CYL_KERNEL void cyl_bands_solve(const struct grid *grid, const struct band *bands,
				struct pack *field)
{
	for (size_t j = 1; j < REACH; j++)
		sweep_row(grid, bands, field, j, j, OUTWARD);
	for (size_t j = REACH; j < grid->rows; j++)
		sweep_row(grid, bands, field, j, REACH, OUTWARD);
	for (size_t j = grid->rows - 1; j >= REACH; j--)
		sweep_row(grid, bands, field, j, REACH, INWARD);
	for (size_t j = REACH - 1; j > 0; j--)
		sweep_row(grid, bands, field, j, j, INWARD);
}
