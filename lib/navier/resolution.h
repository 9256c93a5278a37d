/*
 * The choice of grid. A first one follows from the problem. From then on the flow is surveyed
 * every few steps, and gets more modes, more rows or closer rows wherever it needs them. Nothing
 * here looks at the length of the run, so a run that is continued matches one that never stopped.
 */
#ifndef CYLFLOW_NAVIER_RESOLUTION_H
#define CYLFLOW_NAVIER_RESOLUTION_H

#include "march.h"

/* `first_output` is how soon after the impulsive start the forces must be right. */
struct spacing cyl_choose_spacing(const struct drive *drive, double tolerance, double first_output);

/* A layout for still fluid. `duration` matters only if the mesh fixes the rows but not their reach.
 */
void cyl_first_layout(const struct drive *drive, struct spacing spacing, double duration,
		      struct layout *layout);

/* A layout with another spacing that covers the same ground, with the same modes. */
void cyl_respaced_layout(const struct grid *grid, const struct cyl_mesh *mesh,
			 struct spacing spacing, struct layout *layout);

/* What a grid lacks. */
enum { LACKS_MODES = 1, LACKS_DENSITY = 2, LACKS_REACH = 4 };

struct survey {
	unsigned mended;   /* by the layout */
	unsigned unmended; /* because the mesh fixes it, or it is at its limit */
};

/* Surveys the newest level, which must be the last one evaluated, and sets a layout for it. */
struct survey cyl_survey(const struct march *march, double tolerance, bool may_refine,
			 struct layout *layout);

#endif
