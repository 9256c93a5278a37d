#include <math.h>

#include <cylflow/base.h>

#include "plane.h"
#include "polygon.h"

/* Over the polygon's size: points nearer than this are one point, typed twice to six digits. */
static const double same_point = 1e-6;

/* A turn above `sharp` is always a corner. One above `slight` is if it stands out by `contrast`. */
static const double sharp = 100 * CYL_DEGREE, slight = 10 * CYL_DEGREE, contrast = 4;

/* Two neighbours that both turn by this much may be the corners of a blunt edge. */
static const double blunt = 45 * CYL_DEGREE;

/* Over the polygon's size: a curve that would bulge from a side by more is not what was meant. */
static const double greatest_bulge = 0.01;

static double complex point(const struct polygon *polygon, size_t i)
{
	return polygon->points[i % polygon->count];
}

static double complex side(const struct polygon *polygon, size_t i)
{
	return point(polygon, i + 1) - point(polygon, i);
}

double cyl_polygon_area(const struct polygon *polygon)
{
	double twice = 0;

	for (size_t i = 0; i < polygon->count; i++)
		twice += cyl_cross(point(polygon, i) - point(polygon, 0), side(polygon, i));
	return twice / 2;
}

void cyl_polygon_tidy(struct polygon *polygon)
{
	double complex *points = polygon->points;
	double tiny = 0;
	size_t kept = 1;

	for (size_t i = 1; i < polygon->count; i++)
		tiny = fmax(tiny, same_point * cabs(points[i] - points[0]));
	for (size_t i = 1; i < polygon->count; i++)
		if (cabs(points[i] - points[kept - 1]) > tiny)
			points[kept++] = points[i];
	while (kept > 1 && cabs(points[kept - 1] - points[0]) <= tiny)
		kept--;
	polygon->count = kept;
	if (cyl_polygon_area(polygon) >= 0)
		return;
	for (size_t i = 1; i < kept - i; i++) {
		const double complex other = points[kept - i];

		points[kept - i] = points[i];
		points[i] = other;
	}
}

void cyl_polygon_ends(const struct polygon *polygon, size_t ends[2])
{
	double greatest = -1;

	for (size_t i = 0; i < polygon->count; i++)
		for (size_t j = 0; j <= i; j++) {
			const double complex span = polygon->points[i] - polygon->points[j];

			if (cyl_dot(span, span) > greatest) {
				greatest = cyl_dot(span, span);
				ends[0] = i;
				ends[1] = j;
			}
		}
}

/* True unless c and d lie strictly to one side of the segment ab, or both beyond one end of it. */
static bool straddle(double complex a, double complex b, double complex c, double complex d)
{
	return cyl_cross(b - a, c - a) * cyl_cross(b - a, d - a) <= 0 &&
	       (cyl_dot(b - a, c - a) >= 0 || cyl_dot(b - a, d - a) >= 0) &&
	       (cyl_dot(a - b, c - b) >= 0 || cyl_dot(a - b, d - b) >= 0);
}

static double turn(const struct polygon *polygon, size_t i)
{
	return fabs(carg(side(polygon, i) * conj(side(polygon, i + polygon->count - 1))));
}

bool cyl_polygon_crosses(const struct polygon *polygon, double complex *where)
{
	const double complex *points = polygon->points;

	for (size_t i = 0; i < polygon->count; i++) {
		const double complex a = points[i];
		const double complex b = point(polygon, i + 1);

		*where = a;
		if (turn(polygon, i) > CYL_PI - same_point)
			return true;
		for (size_t j = i + 1 == polygon->count; j + 1 < i; j++)
			if (straddle(a, b, points[j], points[j + 1]) &&
			    straddle(points[j], points[j + 1], a, b))
				return true;
	}
	return false;
}

/* The turn next to point i, `step` further on; but past a blunt edge, the turn beyond it. */
static double turn_beside(const struct polygon *polygon, size_t i, size_t step)
{
	const double next = turn(polygon, i + step);

	return fmin(next, turn(polygon, i)) > blunt ? turn(polygon, i + 2 * step) : next;
}

static bool is_abrupt(const struct polygon *polygon, size_t i, double size)
{
	const size_t back = polygon->count - 1;
	const double here = turn(polygon, i);
	const double beside = fmax(turn_beside(polygon, i, 1), turn_beside(polygon, i, back));
	const double length = fmax(cabs(side(polygon, i)), cabs(side(polygon, i + back)));

	return here > sharp || (here > slight && here > contrast * beside) ||
	       here * length / 8 > greatest_bulge * size;
}

void cyl_polygon_corners(const struct polygon *polygon, double least, bool *is_corner)
{
	size_t ends[2] = { 0 };

	cyl_polygon_ends(polygon, ends);

	const double size = cabs(point(polygon, ends[0]) - point(polygon, ends[1]));

	for (size_t i = 0; i < polygon->count; i++)
		is_corner[i] =
			isnan(least) ? is_abrupt(polygon, i, size) : turn(polygon, i) > least;
}
