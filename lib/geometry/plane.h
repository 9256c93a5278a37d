/* Complex numbers as points and vectors of the plane. */
#ifndef CYLFLOW_GEOMETRY_PLANE_H
#define CYLFLOW_GEOMETRY_PLANE_H

#include <complex.h>
#include <math.h>

static inline double cyl_dot(double complex a, double complex b)
{
	return creal(a) * creal(b) + cimag(a) * cimag(b);
}

/* Positive if b lies counter-clockwise of a. */
static inline double cyl_cross(double complex a, double complex b)
{
	return creal(a) * cimag(b) - cimag(a) * creal(b);
}

static inline double cyl_segment_distance(double complex from, double complex to,
					  double complex point)
{
	const double complex chord = to - from;
	const double complex offset = point - from;
	const double along = cyl_dot(offset, chord) / cyl_dot(chord, chord);
	const double complex across = offset - (along < 0 ? 0 : along > 1 ? 1 : along) * chord;

	return sqrt(cyl_dot(across, across));
}

#endif
