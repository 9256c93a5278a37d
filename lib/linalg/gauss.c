#include <math.h>

#include <cylflow/base.h>

#include "gauss.h"

/* Newton's method doubles the digits of a guess that has two. */
enum { NEWTON_STEPS = 6 };

/* The Legendre polynomial of the given degree, and its slope. */
static double legendre(size_t degree, double x, double *slope)
{
	double before = 0;
	double value = 1;

	for (size_t k = 0; k < degree; k++) {
		const double n = (double)k;
		const double next = ((2 * n + 1) * x * value - n * before) / (n + 1);

		before = value;
		value = next;
	}
	*slope = (double)degree * (before - x * value) / (1 - x * x);
	return value;
}

void cyl_gauss_rule(size_t count, double *nodes, double *weights)
{
	for (size_t i = 0; i < count; i++) {
		double x = -cos(CYL_PI * ((double)i + 0.75) / ((double)count + 0.5));
		double slope = 1;

		for (int step = 0; step < NEWTON_STEPS; step++) {
			const double value = legendre(count, x, &slope);

			x -= value / slope;
		}
		nodes[i] = (1 + x) / 2;
		weights[i] = 1 / ((1 - x * x) * slope * slope);
	}
}
