/* Whether two walls touch or overlap. */
#ifndef CYLFLOW_GEOMETRY_CLEARANCE_H
#define CYLFLOW_GEOMETRY_CLEARANCE_H

#include <cylflow/mesh.h>

bool cyl_bodies_touch(const struct cyl_body *a, const struct cyl_body *b);

/* True too if the body crosses the container's wall, or lies outside it. */
bool cyl_body_touches(const struct cyl_body *body, const struct cyl_container *container);

#endif
