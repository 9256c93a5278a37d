/* A problem: the mesh and the conditions in force at some place in a stream. */
#ifndef CYLFLOW_PROBLEM_H
#define CYLFLOW_PROBLEM_H

#include <cylflow/conditions.h>
#include <cylflow/mesh.h>

/* Start from { 0 }. */
struct cyl_problem {
	struct cyl_mesh mesh;
	struct cyl_conditions conditions;
};

/* True for the kinds of record that describe a problem. */
bool cyl_problem_is_part(const struct cyl_record *record);

/* Takes in such a record and passes over any other. A new mesh voids the conditions. */
bool cyl_problem_read(struct cyl_problem *problem, const struct cyl_record *record,
		      struct cyl_error *error);

/* Fails, naming the tool that is missing, unless both parts have been read and they fit. */
bool cyl_problem_check(const struct cyl_problem *problem, struct cyl_error *error);

void cyl_problem_clear(struct cyl_problem *problem);

/* What a problem may ask of a solver, beyond fixed no-slip circles. */
enum cyl_feature {
	CYL_HAS_ELLIPSE = 1 << 0,
	CYL_HAS_OUTLINE = 1 << 1,
	CYL_HAS_INSIDE = 1 << 2,
	CYL_HAS_CHANNEL = 1 << 3,
	CYL_HAS_CELL = 1 << 4,
	CYL_HAS_CAVITY = 1 << 5,
	CYL_HAS_GRID = 1 << 6, /* --grid or --far */
	CYL_HAS_INERTIA = 1 << 7,
	CYL_HAS_STREAM = 1 << 8,
	CYL_HAS_MEAN_FLOW = 1 << 9,
	CYL_HAS_FAR_FIELD = 1 << 10,
	CYL_HAS_ROTLET = 1 << 11,
	CYL_HAS_STOKESLET = 1 << 12,
	CYL_HAS_SOURCE = 1 << 13,
	CYL_HAS_SPIN = 1 << 14, /* this and the rest: on any wall, the container's too */
	CYL_HAS_FREE_SPIN = 1 << 15,
	CYL_HAS_VELOCITY = 1 << 16,
	CYL_HAS_SLIP = 1 << 17,
	CYL_HAS_UNSTEADY_MOTION = 1 << 18,
	CYL_HAS_STICK_SLIP = 1 << 19,
	CYL_HAS_SPRING = 1 << 20,
};

unsigned cyl_boundary_features(const struct cyl_boundary *boundary);
unsigned cyl_problem_features(const struct cyl_problem *problem);

/* Refuses any feature that is not `honoured`, naming its option and the tools that take it. */
bool cyl_problem_limit(const struct cyl_problem *problem, unsigned honoured,
		       struct cyl_error *error);

#endif
