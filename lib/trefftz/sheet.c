#include <math.h>
#include <stdlib.h>

#include "sheet.h"

struct sheet cyl_sheet_new(const struct layout *layout)
{
	struct sheet sheet = { .layout = layout, .width = layout->unknowns + 1 };

	sheet.each = calloc(sheet.width, sizeof *sheet.each);
	sheet.zeros = calloc(sheet.width, sizeof *sheet.zeros);
	sheet.rows.failed = !sheet.each || !sheet.zeros;
	return sheet;
}

void cyl_sheet_free(struct sheet *sheet)
{
	free(sheet->rows.items);
	free(sheet->each);
	free(sheet->zeros);
}

void cyl_sheet_extend(struct sheet *sheet, size_t count)
{
	for (size_t i = 0; i < count && !sheet->rows.failed; i++)
		cyl_list_add(&sheet->rows, sheet->zeros, sheet->width * sizeof *sheet->zeros);
}

static double *row_at(const struct sheet *sheet, size_t index)
{
	return (double *)sheet->rows.items + index * sheet->width;
}

void cyl_sheet_measure_given(struct sheet *sheet, struct local flow, double weight,
			     const struct local *probes, size_t count)
{
	for (size_t i = 0; i < count && !sheet->rows.failed; i++)
		*row_at(sheet, sheet->rows.count - count + i) += weight * measure(probes[i], flow);
}

void cyl_sheet_measure(struct sheet *sheet, const struct element *element, double complex z,
		       double weight, const struct local *probes, size_t count)
{
	if (sheet->rows.failed)
		return;
	cyl_sheet_measure_given(sheet, cyl_element_flows(element, z, sheet->each), weight, probes,
				count);
	for (size_t i = 0; i < count; i++) {
		double *weights = row_at(sheet, sheet->rows.count - count + i) + 1 + element->first;

		for (size_t k = 0; k < element->count; k++)
			weights[k] += weight * measure(probes[i], sheet->each[k]);
	}
}

double cyl_sheet_largest(const struct sheet *sheet, const double *unknowns)
{
	double largest = 0;

	for (size_t i = 0; i < sheet->rows.count; i++) {
		const double *row = row_at(sheet, i);
		double value = row[0];

		for (size_t k = 1; k < sheet->width; k++)
			value += row[k] * unknowns[k - 1];
		largest = fmax(largest, isnan(value) ? INFINITY : fabs(value));
	}
	return largest;
}
