/*
 * The noise in a smooth series, from its tenth divided differences, in which little of the signal
 * is left. Their medians pass over corners and steps.
 */
#include <math.h>
#include <stdlib.h>

#include "thin.h"

enum { POINTS = 11, BLOCK = 64, LEAST_BLOCK = 32 };

/* The median size of a normal deviate. */
static const double median_deviate = 0.6745;

struct block {
	size_t end; /* the sample after its last */
	double noise;
};

/* Scaled so that white noise keeps its size. NaN where the series rests, which shows nothing. */
static double roughness(const double *t, const double *y)
{
	const double pace = 1 / (t[POINTS - 1] - t[0]);
	double sum = 0;
	double norm = 0;
	bool moves = false;

	for (size_t i = 0; i < POINTS; i++) {
		double product = 1;

		for (size_t k = 0; k < POINTS; k++)
			product *= k == i ? 1 : (t[i] - t[k]) * pace;
		sum += (y[i] - y[0]) / product;
		norm += 1 / (product * product);
		moves |= y[i] != y[0];
	}
	return moves ? fabs(sum) / sqrt(norm) : NAN;
}

/* Returns how many blocks there are. A short rest at the end joins the last. */
static size_t measure_blocks(struct cyl_series series, struct block *blocks)
{
	double sizes[BLOCK];
	size_t used = 0;
	size_t count = 0;

	for (size_t i = 0; i + POINTS <= series.count; i++) {
		sizes[used] = roughness(series.t + i, series.y + i);
		used += isfinite(sizes[used]) != 0;
		if (used == BLOCK || (i + POINTS == series.count && used >= LEAST_BLOCK)) {
			blocks[count++] = (struct block){ i + POINTS / 2, cyl_median(sizes, used) /
										  median_deviate };
			used = 0;
		}
	}
	return count;
}

bool cyl_series_noise(struct cyl_series series, double *noise, struct cyl_error *error)
{
	struct block *blocks = calloc(series.count / BLOCK + 1, sizeof *blocks);

	if (!blocks)
		return cyl_out_of_memory(error);

	const size_t count = measure_blocks(series, blocks);

	for (size_t b = 0; b < count; b++)
		noise[b] = blocks[b].noise;

	/* Rounding can be smooth for a while by chance, so no part counts as quieter than most. */
	const double usual = count > 0 ? cyl_median(noise, count) : 0;

	for (size_t i = 0, b = 0; i < series.count; i++) {
		b += b + 1 < count && i >= blocks[b].end;
		noise[i] = fmax(fmax(usual, blocks[b].noise),
				fmax(blocks[b - (b > 0)].noise, blocks[b + (b + 1 < count)].noise));
	}
	free(blocks);
	return true;
}
