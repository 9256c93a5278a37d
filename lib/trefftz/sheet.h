/*
 * A sheet holds linear measures of a layout's flow, one a row: first the part that is given, and
 * then the weight of each unknown. A failure to grow is remembered, and checked once.
 */
#ifndef CYLFLOW_TREFFTZ_SHEET_H
#define CYLFLOW_TREFFTZ_SHEET_H

#include "record/list.h"
#include "trial/layout.h"

struct sheet {
	const struct layout *layout;
	size_t width;
	struct cyl_list rows;
	struct local *each; /* room for an element's trial functions */
	double *zeros;
};

struct sheet cyl_sheet_new(const struct layout *layout);
void cyl_sheet_free(struct sheet *sheet);

/* Appends rows of zeros. */
void cyl_sheet_extend(struct sheet *sheet, size_t count);

/* To the last `count` rows, adds `weight` times what the probes measure at z in the element. */
void cyl_sheet_measure(struct sheet *sheet, const struct element *element, double complex z,
		       double weight, const struct local *probes, size_t count);

/* Likewise, but of a flow that is given. */
void cyl_sheet_measure_given(struct sheet *sheet, struct local flow, double weight,
			     const struct local *probes, size_t count);

/* The largest size of a row's value, given the unknowns. */
double cyl_sheet_largest(const struct sheet *sheet, const double *unknowns);

#endif
