/* The smooth path through the waypoints of a motion table. */
#ifndef CYLFLOW_PROBLEM_TRACK_H
#define CYLFLOW_PROBLEM_TRACK_H

#include <cylflow/motion.h>

/* A time derivative, of order 0 to 5, of the path through at least two waypoints. */
struct cyl_pose cyl_track_at(const struct cyl_waypoint *points, size_t count, double t, int order);

/* The velocity and spin that lead straight from the first waypoint to the last. */
struct cyl_pose cyl_track_mean_rate(const struct cyl_waypoint *points, size_t count);

#endif
