#include <math.h>

#include <cylflow/step.h>

#include "damping.h"
#include "layout.h"
#include "survey.h"

/*
 * The velocity that may lie in the damped modes of a row at the default tolerance, over the scale
 * of velocities. The body feels the energy lost there as 1/r, so the allowance grows as the root
 * of r. The one for the shortest waves across the rows grows as r^2, as the rows are meant to
 * lose the far wake. Larger allowances are quicker, and let the forces drift further.
 */
static const double modes_allowance = 5e-4, density_allowance = 2.5e-4;

/* Force errors go as a little less than the square of those velocities. */
static const double tolerance_power = 0.6;

/* A grid that cannot change is reported once it is this many times over an allowance. */
static const double worth_a_warning = 3;

/* How much closer the rows get at a time. */
static const double refinement = 1.25;

/* The velocity near the edge, over the tolerance, that calls for more rows. */
static const double edge_allowance = 1e-3;

/* In rows. Vorticity crosses fewer than LOOKAHEAD of them from one survey to the next. */
enum { LOOKAHEAD = 4, WATCHED_ROWS = 8, ADDED_ROWS = 8 };

/* The velocity in those of a row's modes that are damped. */
static double angular_tail(const struct march *march, size_t j)
{
	const struct row *row = &march->grid->row[j];
	const struct pack *omega = march->level[0].omega + j * march->grid->stride;
	const struct pack *psi = march->psi + j * march->grid->stride;
	const double wavenumber = (double)(row->packs * LANES) / row->r;
	lanes vorticity = { 0 };
	lanes stream = { 0 };

	for (size_t p = row->packs / 2; p < row->packs; p++) {
		lanes share;

		cyl_damping_profile(row, p, &share);
		vorticity += share * (omega[p].re * omega[p].re + omega[p].im * omega[p].im);
		stream += share * (psi[p].re * psi[p].re + psi[p].im * psi[p].im);
	}
	return sqrt(cyl_damping_harshness(row) *
		    fmax(sum_of(&vorticity) / (wavenumber * wavenumber),
			 sum_of(&stream) * wavenumber * wavenumber));
}

/* The velocity in the shortest waves across the rows about row j. */
static double radial_tail(const struct march *march, size_t j)
{
	static const double sixth_difference[STENCIL] = { 1, -6, 15, -20, 15, -6, 1 };
	const struct grid *grid = march->grid;
	const struct pack *first = march->level[0].omega + stencil_start(j) * grid->stride;
	lanes square = { 0 };

	for (size_t p = 0; p < grid->row[j].packs * 3 / 4; p++) {
		struct pack sum = { 0 };

		for (size_t k = 0; k < STENCIL; k++)
			add_real_multiple(&sum, sixth_difference[k] / 64,
					  first + k * grid->stride + p);
		square += sum.re * sum.re + sum.im * sum.im;
	}
	return sqrt(sum_of(&square)) * grid->row[j].r * grid->row[j].h;
}

static double allowance(const struct march *march, double tolerance)
{
	return march->drive->speed * pow(tolerance / CYL_STEP_TOLERANCE, tolerance_power);
}

static void survey_modes(const struct march *march, double tolerance, struct layout *layout,
			 struct survey *survey)
{
	const struct grid *grid = march->grid;
	const bool fixed = march->drive->problem->mesh.angular_points > 0;
	const double allowed = modes_allowance * allowance(march, tolerance);

	for (size_t j = 0; j < grid->rows; j++) {
		const double excess = angular_tail(march, j) / (allowed * sqrt(grid->row[j].r));

		if (excess <= 1)
			continue;
		if (fixed || grid->row[j].packs == MAX_PACKS) {
			survey->unmended |= excess > worth_a_warning ? LACKS_MODES : 0;
			continue;
		}
		survey->mended |= LACKS_MODES;
		for (size_t k = more(j, LOOKAHEAD) - LOOKAHEAD;
		     k < fewer(j + LOOKAHEAD + 1, grid->rows); k++)
			layout->packs[k] =
				more(layout->packs[k], cyl_more_packs(grid->row[j].packs));
	}
}

static void survey_reach(const struct march *march, double tolerance, struct layout *layout,
			 struct survey *survey)
{
	const struct grid *grid = march->grid;
	const bool fixed =
		march->drive->problem->mesh.far > 0 || grid->rows + ADDED_ROWS > MAX_ROWS;
	double top = 0;

	for (size_t j = grid->rows - (fixed ? REACH : WATCHED_ROWS); j < grid->rows; j++) {
		const struct pack *omega = march->level[0].omega + j * grid->stride;
		const lanes square = omega->re * omega->re + omega->im * omega->im;

		top = fmax(top, sqrt(sum_of(&square)) * grid->row[j].r);
	}
	top /= tolerance * march->drive->speed;
	if (fixed) {
		survey->unmended |= top > 1 ? LACKS_REACH : 0;
	} else if (top > edge_allowance) {
		survey->mended |= LACKS_REACH;
		for (size_t k = 0; k < ADDED_ROWS; k++)
			layout->packs[layout->rows++] = grid->row[grid->rows - 1].packs;
	}
}

static double density_excess(const struct march *march, double tolerance)
{
	const struct grid *grid = march->grid;
	double top = 0;

	for (size_t j = REACH; j < grid->rows; j++)
		top = fmax(top, radial_tail(march, j) / (grid->row[j].r * grid->row[j].r));
	return top / (density_allowance * allowance(march, tolerance));
}

CYL_KERNEL struct survey cyl_survey(const struct march *march, double tolerance, bool settled,
				    struct layout *layout)
{
	const struct grid *grid = march->grid;
	const struct cyl_mesh *mesh = &march->drive->problem->mesh;
	const double excess = settled ? density_excess(march, tolerance) : 0;
	struct survey survey = { .unmended = excess > worth_a_warning ? LACKS_DENSITY : 0 };

	if (excess > 1 && !mesh->radial_points && refinement * (double)grid->rows < MAX_ROWS) {
		cyl_respaced_layout(grid, mesh, cyl_spacing_scaled(grid->spacing, refinement),
				    layout);
		return (struct survey){ .mended = LACKS_DENSITY };
	}
	cyl_grid_layout(grid, layout);
	survey_reach(march, tolerance, layout, &survey);
	survey_modes(march, tolerance, layout, &survey);
	if (survey.mended)
		cyl_smooth_layout(layout);
	return survey;
}
