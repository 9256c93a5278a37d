/* The inside of an outline: a closed chain of cubics, in its own axes about its centroid. */
#ifndef CYLFLOW_GEOMETRY_OUTLINE_H
#define CYLFLOW_GEOMETRY_OUTLINE_H

#include <cylflow/body.h>

#include "conformal.h"
#include "polygon.h"

/* z = term[0] + term[1] u + term[2] u^2 + term[3] u^3, for u = turn - start from 0 to `length`. */
struct cubic {
	double start, length;
	double complex term[4];
	double complex kink; /* the jump of dz/du at its start: 0 unless that is a corner */
	double bulge;        /* a bound on its distance from its chord */
};

/* `turn` is the share of the polygon's perimeter. */
struct cyl_outline {
	struct polygon polygon; /* tidied, but where the user put it */
	double corner;          /* as given to cyl_outline_new */
	double complex centroid;
	double perimeter, diameter;
	size_t corner_count;
	struct conformal_map
		map;           /* no terms if none was found; nor a distance, if none was sought */
	struct cubic cubics[]; /* one for each side of the polygon */
};

/* From the polygon and `corner`, sets all but the map. Refuses a curve that crosses itself. */
bool cyl_outline_draw(struct cyl_outline *outline, struct cyl_error *error);

struct cyl_outline *cyl_outline_copy(const struct cyl_outline *outline, struct cyl_error *error);

/* The wall of an outline's map, as an outline in the same axes. */
struct cyl_outline *cyl_outline_mapped(const struct cyl_outline *outline, struct cyl_error *error);

/* The turn a given share of the way round, counting length and the outline's own points alike. */
double cyl_outline_turn(const struct cyl_outline *outline, double share);

/* Each corner is blurred by a Gaussian whose deviation is the length `rounding`, which may be 0. */
struct cyl_trace cyl_outline_trace(const struct cyl_outline *outline, double rounding, double turn);

#endif
