/* Windows that grow to hold things. */
#ifndef CYLFLOW_FLOW_WINDOW_H
#define CYLFLOW_FLOW_WINDOW_H

#include <complex.h>
#include <math.h>

#include <cylflow/flow.h>

static inline struct cyl_window cyl_window_unite(struct cyl_window a, struct cyl_window b)
{
	return (struct cyl_window){ fmin(a.x0, b.x0), fmax(a.x1, b.x1), fmin(a.y0, b.y0),
				    fmax(a.y1, b.y1) };
}

/* Widens a window to hold a circle, or with no radius a point. */
static inline void cyl_window_include(struct cyl_window *window, double complex at, double radius)
{
	const struct cyl_window square = { creal(at) - radius, creal(at) + radius,
					   cimag(at) - radius, cimag(at) + radius };

	*window = cyl_window_unite(*window, square);
}

#endif
