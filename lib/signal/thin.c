/*
 * Knots are rows of the table. They start far apart, and an interval is halved while the curve
 * misses one of its rows by more than the noise. The values at the knots are fitted to all rows by
 * least squares, which averages the noise away, on the very curve that a solver will follow.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "linalg/stencil.h"
#include "problem/track.h"
#include "thin.h"

/* The curve between two knots is a quintic, which depends on this many knots round them. */
enum { TERMS = 6, BAND = 8 };

/* A miss of this many standard deviations is not noise. More would smooth away more signal. */
static const double deviations = 6;

/* Fractions of a coordinate's size and range: a miss that is always allowed, and one never. */
static const double least_miss = 1e-13, most_miss = 0.02;

struct curve {
	struct cyl_series series;
	double size, range; /* of the series */
	double *noise;
	double *smooth;
	bool *is_knot;
	size_t count;
	size_t *knots;
	double *values;
	double (*normal)[BAND +
			 1]; /* a knot's equation: the band from the diagonal, the right side */
};

/* The curve in one interval, as a polynomial in the time since its start for each knot near. */
struct piece {
	size_t first, count;
	double basis[BAND][TERMS];
};

static struct piece piece_of(const struct curve *curve, size_t interval)
{
	struct piece piece = { .count = curve->count < BAND ? curve->count : BAND };
	struct cyl_waypoint points[BAND] = { 0 };

	piece.first = cyl_stencil_start(interval, piece.count, curve->count);
	for (size_t k = 0; k < piece.count; k++)
		points[k].t = curve->series.t[curve->knots[piece.first + k]];
	for (size_t k = 0; k < piece.count; k++) {
		const double start = points[interval - piece.first].t;
		double factorial = 1;

		points[k].x = 1;
		for (int order = 0; order < TERMS; factorial *= ++order)
			piece.basis[k][order] =
				cyl_track_at(points, piece.count, start, order).x / factorial;
		points[k].x = 0;
	}
	return piece;
}

/* The curve's value that long after the piece's start, and the weight of each knot in it. */
static double value_at(const struct curve *curve, const struct piece *piece, double time,
		       double *weights)
{
	const double *values = curve->values + piece->first;
	double sum = 0;

	for (size_t k = 0; k < piece->count; k++) {
		weights[k] = 0;
		for (int order = TERMS - 1; order >= 0; order--)
			weights[k] = weights[k] * time + piece->basis[k][order];
		sum += weights[k] * (values[k] - values[0]);
	}
	return values[0] + sum;
}

/* Evaluates the curve at every row, and forms the normal equations for its correction. */
static void trace(struct curve *curve)
{
	const struct cyl_series series = curve->series;

	memset(curve->normal, 0, curve->count * sizeof *curve->normal);
	for (size_t i = 0; i < curve->count; i++) {
		const size_t start = curve->knots[i];
		const size_t end = i + 1 < curve->count ? curve->knots[i + 1] : series.count;

		curve->smooth[start] = curve->values[i];
		curve->normal[i][0] += 1;
		curve->normal[i][BAND] += series.y[start] - curve->values[i];
		if (end == start + 1)
			continue;

		const struct piece piece = piece_of(curve, i);

		for (size_t row = start + 1; row < end; row++) {
			double weights[BAND];

			curve->smooth[row] =
				value_at(curve, &piece, series.t[row] - series.t[start], weights);
			for (size_t j = 0; j < piece.count; j++) {
				double *equation = curve->normal[piece.first + j];

				for (size_t k = j; k < piece.count; k++)
					equation[k - j] += weights[j] * weights[k];
				equation[BAND] += weights[j] * (series.y[row] - curve->smooth[row]);
			}
		}
	}
}

/* Solves the normal equations. They need no pivoting, and LAPACK would slow cyl-bc's start. */
static void correct(struct curve *curve)
{
	double(*normal)[BAND + 1] = curve->normal;

	for (size_t i = 0; i < curve->count; i++) {
		for (size_t j = 1; j < BAND && i + j < curve->count; j++) {
			const double factor = normal[i][j] / normal[i][0];

			for (size_t k = j; k < BAND; k++)
				normal[i + j][k - j] -= factor * normal[i][k];
			normal[i + j][BAND] -= factor * normal[i][BAND];
		}
	}
	for (size_t i = curve->count; i-- > 0;) {
		for (size_t j = 1; j < BAND && i + j < curve->count; j++)
			normal[i][BAND] -= normal[i][j] * normal[i + j][BAND];
		normal[i][BAND] /= normal[i][0];
		curve->values[i] += normal[i][BAND];
	}
}

static void fit(struct curve *curve)
{
	curve->count = 0;
	for (size_t row = 0; row < curve->series.count; row++) {
		if (curve->is_knot[row]) {
			curve->knots[curve->count] = row;
			curve->values[curve->count++] = curve->series.y[row];
		}
	}
	trace(curve);
	correct(curve);
	trace(curve);
}

static bool misses(const struct curve *curve, size_t row)
{
	const double allowed = fmin(deviations * curve->noise[row], most_miss * curve->range);

	return !(fabs(curve->smooth[row] - curve->series.y[row]) <=
		 fmax(allowed, least_miss * curve->size));
}

/* False if the interval has no row to spare. */
static bool halve(struct curve *curve, size_t interval)
{
	const size_t *ends = curve->knots + interval;

	curve->is_knot[(ends[0] + ends[1]) / 2] = true;
	return ends[1] - ends[0] > 1;
}

/* Halves the intervals that miss a row. False if there are none. */
static bool refine(struct curve *curve)
{
	bool changed = false;

	for (size_t i = 0; i + 1 < curve->count; i++) {
		size_t row = curve->knots[i];

		while (row <= curve->knots[i + 1] && !misses(curve, row))
			row++;
		if (row > curve->knots[i + 1])
			continue;
		if (halve(curve, i)) {
			changed = true;
			continue;
		}
		/* These two knots are pulled off their rows by the intervals near them. */
		for (size_t k = i > BAND / 2 ? i - BAND / 2 : 0; k <= i + BAND / 2; k++)
			changed |= k + 1 < curve->count && halve(curve, k);
	}
	return changed;
}

/* The acceleration at a knot from the polynomial through `count` knots, and its gain for noise. */
static double acceleration(const struct curve *curve, size_t knot, size_t count, double *gain)
{
	const size_t first = cyl_stencil_start(knot, count, curve->count);
	double times[CYL_MAX_STENCIL] = { 0 };
	double weights[CYL_MAX_STENCIL];
	double sum = 0;

	for (size_t k = 0; k < count; k++)
		times[k] = curve->series.t[curve->knots[first + k]];
	cyl_stencil(times, count, times[knot - first], 2, weights);
	*gain = 0;
	for (size_t k = 0; k < count; k++) {
		sum += weights[k] * (curve->values[first + k] - curve->values[knot]);
		*gain = hypot(*gain, weights[k]);
	}
	return sum;
}

/* The rms error of the acceleration over its rms: the noise left, and what a higher order adds. */
static double find_doubt(const struct curve *curve)
{
	const struct cyl_series series = curve->series;
	const size_t wide = curve->count < BAND + 1 ? curve->count : BAND + 1;
	const size_t narrow = wide > BAND ? BAND - 1 : wide - 1;
	double errors = 0;
	double sizes = pow(curve->range / pow(series_span(series), 2), 2);

	for (size_t i = 0; wide > 2 && i < curve->count; i++) {
		const size_t before = curve->knots[i - (i > 0)];
		const size_t after = curve->knots[i + (i + 1 < curve->count)];
		const double share =
			(series.t[after] - series.t[before]) / (2 * series_span(series));
		const double rows = fmax((double)(after - before) / 2, 1);
		double gain;
		const double better = acceleration(curve, i, wide, &gain);
		const double used = acceleration(curve, i, narrow, &gain);

		errors += share * (pow(better - used, 2) +
				   pow(gain * curve->noise[curve->knots[i]], 2) / rows);
		sizes += share * better * better;
	}
	return errors > 0 ? sqrt(errors / sizes) : 0;
}

static void thin(struct curve *curve)
{
	const struct cyl_series series = curve->series;
	double least = series.y[0];
	double most = series.y[0];

	for (size_t row = 0; row < series.count; row++) {
		least = fmin(least, series.y[row]);
		most = fmax(most, series.y[row]);
	}
	curve->size = fmax(fabs(least), fabs(most));
	curve->range = most - least;
	curve->is_knot[0] = curve->is_knot[series.count - 1] = true;
	do
		fit(curve);
	while (refine(curve));
}

bool cyl_series_thin(struct cyl_series series, bool *keep, double *smooth, double *doubt,
		     struct cyl_error *error)
{
	struct curve curve = {
		.series = series,
		.noise = calloc(series.count, sizeof *curve.noise),
		.is_knot = calloc(series.count, sizeof *curve.is_knot),
		.knots = calloc(series.count, sizeof *curve.knots),
		.values = calloc(series.count, sizeof *curve.values),
		.normal = calloc(series.count, sizeof *curve.normal),
	};
	const bool ok = curve.noise && curve.is_knot && curve.knots && curve.values && curve.normal
				? cyl_series_noise(series, curve.noise, error)
				: cyl_out_of_memory(error);

	curve.smooth = smooth;
	if (ok) {
		thin(&curve);
		*doubt = find_doubt(&curve);
		for (size_t i = 0; i < curve.count; i++)
			keep[curve.knots[i]] = true;
	}
	free(curve.noise);
	free(curve.is_knot);
	free(curve.knots);
	free(curve.values);
	free(curve.normal);
	return ok;
}
