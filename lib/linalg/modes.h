/*
 * Dubiner's polynomials, which are orthogonal on the triangle r >= 0, s >= 0, r + s <= 1. They
 * come in order of degree, so those of a lower order are a leading part of the list.
 */
#ifndef CYLFLOW_LINALG_MODES_H
#define CYLFLOW_LINALG_MODES_H

#include <stddef.h>

enum { CYL_MAX_ORDER = 10, CYL_MAX_MODES = (CYL_MAX_ORDER + 1) * (CYL_MAX_ORDER + 2) / 2 };

static inline size_t cyl_mode_count(size_t order)
{
	return (order + 1) * (order + 2) / 2;
}

/* Values and derivatives at one point. The first mode is 1. */
struct cyl_modes {
	double value[CYL_MAX_MODES], by_r[CYL_MAX_MODES], by_s[CYL_MAX_MODES];
};

void cyl_modes_at(size_t order, double r, double s, struct cyl_modes *modes);

/* The mean square over the triangle of mode cyl_mode_count(degree) - 1 - j, for j <= degree. */
static inline double cyl_mode_square(size_t degree, size_t j)
{
	return 1 / (double)((2 * (degree - j) + 1) * (degree + 1));
}

#endif
