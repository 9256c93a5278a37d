/* Complex numbers as points and vectors of the plane. */
#ifndef CYLFLOW_GEOMETRY_PLANE_H
#define CYLFLOW_GEOMETRY_PLANE_H

#include <complex.h>

static inline double cyl_dot(double complex a, double complex b)
{
	return creal(a) * creal(b) + cimag(a) * cimag(b);
}

/* Positive if b lies counter-clockwise of a. */
static inline double cyl_cross(double complex a, double complex b)
{
	return creal(a) * cimag(b) - cimag(a) * creal(b);
}

#endif
