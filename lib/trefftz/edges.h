/* The conditions along a layout's edges, as the rows of sheets. A row is 0 if its condition holds. */
#ifndef CYLFLOW_TREFFTZ_EDGES_H
#define CYLFLOW_TREFFTZ_EDGES_H

#include "sheet.h"

/*
 * The equations, weighted for a least-squares fit: at Gauss points, or at `points` even ones. Each
 * row of `conjugates`, which may be NULL, holds what multiplies that residual in Green's identity.
 */
void cyl_edges_equations(struct sheet *equations, struct sheet *conjugates, size_t points);

/* The residuals at other points, as velocities; and some velocities to compare them with. */
void cyl_edges_errors(struct sheet *errors, struct sheet *speeds);

/* The plain residual of one datum along one edge. */
void cyl_edge_residuals(struct sheet *residuals, const struct edge *edge, enum datum datum);

#endif
