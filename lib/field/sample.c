/* From a solver's flow to a field. */
#include <math.h>
#include <stdlib.h>

#include "private.h"

/* Points of an outline: cubics through 720 hold a circle to 1e-10. A crowd gets fewer. */
enum { OUTLINE_POINTS = 720, CROWD = 20, CROWD_OUTLINE_POINTS = 120 };

static size_t evaluate(const struct cyl_flow *flow, double x, double y, double *held)
{
	struct cyl_sample sample;
	const size_t inside = cyl_flow_at(flow, x, y, &sample);

	held[CYL_PSI] = sample.psi;
	held[CYL_OMEGA] = sample.omega;
	held[CYL_U] = sample.u;
	held[CYL_V] = sample.v;
	held[CYL_P] = sample.p;
	return inside;
}

static void sample_outline(const struct cyl_flow *flow, const struct cyl_body *body, double offset,
			   size_t count, struct cyl_outline_point *points)
{
	for (size_t i = 0; i < count; i++)
		cyl_body_point(body, (double)i / (double)count, &points[i].x, &points[i].y);
	for (size_t i = 0; i < count; i++) {
		struct cyl_outline_point *point = &points[i];
		const struct cyl_outline_point *before = &points[(i + count - 1) % count];
		const struct cyl_outline_point *after = &points[(i + 1) % count];
		const double chord = hypot(after->x - before->x, after->y - before->y);
		const double out_x = (after->y - before->y) / chord;
		const double out_y = (before->x - after->x) / chord;
		double lift = 1e-14 * chord;

		/* Rounding may put a point of the wall just inside it. */
		while (evaluate(flow, point->x + lift * out_x, point->y + lift * out_y,
				point->on) &&
		       lift < chord)
			lift *= 10;
		evaluate(flow, point->x + offset * out_x, point->y + offset * out_y, point->off);
	}
}

static void sample_nodes(const struct cyl_flow *flow, struct cyl_field *field)
{
	const struct cyl_grid *grid = &field->grid;

	for (size_t j = 0, node = 0; j < grid->ny; j++) {
		const double y = cyl_grid_y(grid, j);

		for (size_t i = 0; i < grid->nx; i++, node++) {
			double held[CYL_HELD_QUANTITIES];

			field->inside[node] = (double)evaluate(flow, cyl_grid_x(grid, i), y, held);
			for (size_t k = 0; k < CYL_HELD_QUANTITIES; k++)
				field->values[k][node] = held[k];
		}
	}
}

struct cyl_record *cyl_field_sample(const struct cyl_flow *flow, struct cyl_grid grid,
				    struct cyl_error *error)
{
	const size_t length = flow->body_count > CROWD ? CROWD_OUTLINE_POINTS : OUTLINE_POINTS;
	struct cyl_outline_point *outlines =
		calloc(flow->body_count * length + 1, sizeof *outlines);
	struct cyl_field field;

	if (!outlines) {
		cyl_out_of_memory(error);
		return NULL;
	}
	for (size_t k = 0; k < flow->body_count; k++)
		sample_outline(flow, &flow->bodies[k], OFF_WALL * cyl_grid_spacing(&grid), length,
			       outlines + k * length);
	grid.t = flow->t;
	grid.frame = flow->frame;
	grid.resolved = (struct cyl_resolved){ 0 };
	if (flow->body_count > 0 && isfinite(flow->resolved_radius))
		grid.resolved = (struct cyl_resolved){ flow->bodies[0].x, flow->bodies[0].y,
						       flow->resolved_radius };
	grid.body_count = flow->body_count;
	grid.outline_length = length;
	grid.outlines = outlines;

	struct cyl_record *record = cyl_field_new(&field, &grid, error);

	free(outlines);
	if (record)
		sample_nodes(flow, &field);
	return record;
}

void cyl_field_table_add_point(struct cyl_table *table, const struct cyl_flow *flow, double x,
			       double y)
{
	struct cyl_sample at;
	const double inside = (double)cyl_flow_at(flow, x, y, &at);

	cyl_table_add_row(table,
			  (double[]){ flow->t, x, y, at.psi, at.omega, at.u, at.v, at.p, inside });
}
