/* The geometry of a problem: its bodies, and the resolution that the user asked for. */
#ifndef CYLFLOW_MESH_H
#define CYLFLOW_MESH_H

#include <cylflow/record.h>

enum { CYL_MAX_BODIES = 1000, CYL_MAX_NODES = 100000 };

/* The limits of a polar grid. */
enum {
	CYL_MIN_RADIAL_POINTS = 16,
	CYL_MAX_RADIAL_POINTS = 4096,
	CYL_MIN_ANGULAR_POINTS = 8,
	CYL_MAX_ANGULAR_POINTS = 4096,
};

enum cyl_shape { CYL_CIRCLE };

struct cyl_body {
	enum cyl_shape shape;
	double radius;
	double x, y;  /* the centre, at rest */
	double angle; /* radians */
};

/* A resolution of 0 is left to the solver. */
struct cyl_mesh {
	size_t body_count;
	struct cyl_body *bodies;
	size_t nodes; /* along each wall */
	size_t radial_points, angular_points;
	double far; /* the grid's outer radius */
};

/* Frees the bodies, and leaves the mesh as it starts: { 0 }. */
void cyl_mesh_clear(struct cyl_mesh *mesh);

bool cyl_mesh_add(struct cyl_mesh *mesh, struct cyl_body body, struct cyl_error *error);

/* Refuses an empty mesh, sizes out of range, and bodies that touch or overlap. */
bool cyl_mesh_check(const struct cyl_mesh *mesh, struct cyl_error *error);

struct cyl_record *cyl_mesh_to_record(const struct cyl_mesh *mesh);

/* Replaces what the mesh held. */
bool cyl_mesh_read(struct cyl_mesh *mesh, const struct cyl_record *record, struct cyl_error *error);

double cyl_body_diameter(const struct cyl_body *body);

/* The distance from the wall, at rest, to a point: negative inside the body. */
double cyl_body_distance(const struct cyl_body *body, double x, double y);

/* The point of the wall, at rest, a fraction `turn` of the way round it counter-clockwise. */
void cyl_body_point(const struct cyl_body *body, double turn, double *x, double *y);

#endif
