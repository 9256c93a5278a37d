#include <math.h>
#include <stdio.h>

#include "damping.h"
#include "knob.h"
#include "resolution.h"

static const double usual_tolerance = 1e-3;

enum { FEWEST_PACKS = 4, FIRST_ROWS = 32, ADDED_ROWS = 8, WATCHED_ROW = 8, LOOKAHEAD = 4 };

static const double refinement = 1.25;

struct spacing cyl_choose_spacing(const struct drive *drive, double tolerance, double first_output)
{
	const double fineness = pow(usual_tolerance / tolerance, K("FP", 1 / 6.0));
	const double reynolds = 2 * drive->speed / drive->nu;
	const double thinnest = fmin(sqrt(drive->nu * first_output), K("TH", 0.3));
	const struct spacing spacing = {
		.far = K("FAR", 3.5),
		.wall = K("WALL", 7),
		.offset = K("OFF", 1.5) * thinnest,
		.layer = K("LAY", 0.8) * sqrt(reynolds),
		.depth = K("DEP", 1.5),
		.street = K("STR", 0.045) * sqrt(reynolds),
		.reach = K("REA", 25) * pow(usual_tolerance / tolerance, K("RP", 0.25)),
	};

	return cyl_spacing_scaled(spacing, fineness * K("Q", 1));
}

static size_t fixed_packs(const struct cyl_mesh *mesh)
{
	return (mesh->angular_points / 2 + LANES - 1) / LANES;
}

/* Stretches the spacing so that the last row lies at xi. With no `rows`, as little as it can. */
static void fit(struct layout *layout, double xi, size_t rows)
{
	const double natural = cyl_spacing_row(&layout->spacing, xi);

	layout->rows =
		rows ? rows
		     : (size_t)fmin(fmax(ceil(natural) + 1, CYL_MIN_RADIAL_POINTS), MAX_ROWS);
	layout->spacing = cyl_spacing_scaled(layout->spacing, (double)(layout->rows - 1) / natural);
}

static double fixed_reach(const struct cyl_mesh *mesh)
{
	return log(mesh->far / mesh->bodies[0].radius);
}

void cyl_first_layout(const struct drive *drive, struct spacing spacing, double duration,
		      struct layout *layout)
{
	const struct cyl_mesh *mesh = &drive->problem->mesh;
	const double spread = drive->bounds.speed * duration + 8 * sqrt(drive->nu * duration);

	layout->spacing = spacing;
	layout->rows = FIRST_ROWS;
	if (mesh->far > 0 || mesh->radial_points > 0)
		fit(layout, mesh->far > 0 ? fixed_reach(mesh) : log(2 + 2 * spread),
		    mesh->radial_points);
	for (size_t j = 0; j < layout->rows; j++)
		layout->packs[j] = mesh->angular_points ? fixed_packs(mesh) : FEWEST_PACKS;
}

static size_t more(size_t a, size_t b)
{
	return a > b ? a : b;
}

/* Gives each pair of rows the same packs, and at most one size of transform less than the next. */
static void smooth_packs(struct layout *layout)
{
	size_t *packs = layout->packs;
	const size_t last = (layout->rows - 1) / 2 * 2;

	for (size_t j = 0; j + 1 < layout->rows; j += 2)
		packs[j] = more(packs[j], packs[j + 1]);
	for (size_t j = 2; j <= last; j += 2)
		while (cyl_more_packs(packs[j]) < packs[j - 2])
			packs[j] = cyl_more_packs(packs[j]);
	for (size_t j = last; j >= 2; j -= 2)
		while (cyl_more_packs(packs[j - 2]) < packs[j])
			packs[j - 2] = cyl_more_packs(packs[j - 2]);
	for (size_t j = 1; j < layout->rows; j += 2)
		packs[j] = packs[j - 1];
}

void cyl_respaced_layout(const struct grid *grid, const struct cyl_mesh *mesh,
			 struct spacing spacing, struct layout *layout)
{
	const double reach = grid->row[grid->rows - 1].xi;
	size_t old = 0;
	double xi = 0;

	layout->spacing = spacing;
	layout->rows =
		(size_t)fmin(fmax(cyl_spacing_row(&spacing, reach) + 2, FIRST_ROWS), MAX_ROWS);
	if (mesh->far > 0 || mesh->radial_points > 0)
		fit(layout, mesh->far > 0 ? fixed_reach(mesh) : reach, mesh->radial_points);
	for (size_t j = 0; j < layout->rows; j++) {
		xi = cyl_spacing_xi(&layout->spacing, (double)j, xi);
		while (old + 1 < grid->rows && grid->row[old].xi < xi)
			old++;
		layout->packs[j] = grid->row[old].packs;
	}
	smooth_packs(layout);
}

static double sum_of(const lanes *x)
{
	return (*x)[0] + (*x)[1] + (*x)[2] + (*x)[3];
}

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
	return sqrt(fmax(sum_of(&vorticity) / (wavenumber * wavenumber),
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

static double allowance(const struct march *march, double tolerance, size_t j, double power)
{
	return march->drive->speed * pow(tolerance / usual_tolerance, K("TP", 0.6)) * pow(march->grid->row[j].r, power);
}

static void survey_modes(const struct march *march, double tolerance, struct layout *layout,
			 struct survey *survey)
{
	const struct grid *grid = march->grid;
	const bool fixed = march->drive->problem->mesh.angular_points > 0;

	for (size_t j = 0; j < grid->rows; j++) {
		const double excess =
			angular_tail(march, j) / (K("EA", 5e-4) * allowance(march, tolerance, j, K("RPW", 0.5)));
		const size_t packs = cyl_more_packs(grid->row[j].packs);

		if (excess <= 1)
			continue;
		if (fixed || packs == grid->row[j].packs) {
			survey->unmended |= excess > K("WA", 3) ? LACKS_MODES : 0;
			continue;
		}
		survey->mended |= LACKS_MODES;
		for (size_t k = more(j, LOOKAHEAD) - LOOKAHEAD;
		     k <= j + LOOKAHEAD && k < grid->rows; k++)
			layout->packs[k] = more(layout->packs[k], packs);
	}
	smooth_packs(layout);
}

static void survey_reach(const struct march *march, double tolerance, struct layout *layout,
			 struct survey *survey)
{
	const struct grid *grid = march->grid;
	const bool fixed =
		march->drive->problem->mesh.far > 0 || grid->rows + ADDED_ROWS > MAX_ROWS;
	double top = 0;

	for (size_t j = grid->rows - (fixed ? REACH : WATCHED_ROW); j < grid->rows; j++) {
		const struct pack *omega = march->level[0].omega + j * grid->stride;
		const lanes square = omega->re * omega->re + omega->im * omega->im;

		top = fmax(top, sqrt(sum_of(&square)) * grid->row[j].r);
	}
	top /= tolerance * march->drive->speed;
	if (fixed) {
		survey->unmended |= top > 1 ? LACKS_REACH : 0;
	} else if (top > K("ER", 1e-3)) {
		survey->mended |= LACKS_REACH;
		for (size_t k = 0; k < ADDED_ROWS; k++)
			layout->packs[layout->rows++] = grid->row[grid->rows - 1].packs;
	}
}

static double radial_excess(const struct march *march, double tolerance)
{
	double excess = 0;

	for (size_t j = REACH; j < march->grid->rows; j++)
		excess = fmax(excess, radial_tail(march, j) /
					      (K("EB", 2.5e-4) * allowance(march, tolerance, j, K("RPB", 2))));
	return excess;
}

struct survey cyl_survey(const struct march *march, double tolerance, bool may_refine,
			 struct layout *layout)
{
	const struct grid *grid = march->grid;
	const struct cyl_mesh *mesh = &march->drive->problem->mesh;
	struct survey survey = { 0 };
	const double excess = may_refine ? radial_excess(march, tolerance) : 0;

	if (K("TRACE", 0) && drand48() < K("TRACE", 0)) {
		fprintf(stderr, "t %g dt %g excess %g\n", march->level[0].t, march->past_steps[0],
			excess);
		for (size_t j = 0; j < grid->rows; j += 4)
			fprintf(stderr, "  %zu r %.3f N %zu ang %.1e rad %.1e\n", j, grid->row[j].r,
				grid->row[j].packs * 4, angular_tail(march, j),
				radial_tail(march, j));
	}
	if (excess > 1 && !mesh->radial_points && refinement * (double)grid->rows < MAX_ROWS) {
		cyl_respaced_layout(grid, mesh, cyl_spacing_scaled(grid->spacing, refinement),
				    layout);
		return (struct survey){ .mended = LACKS_DENSITY };
	}
	survey.unmended = excess > K("WB", 3) ? LACKS_DENSITY : 0;
	cyl_grid_layout(grid, layout);
	survey_reach(march, tolerance, layout, &survey);
	survey_modes(march, tolerance, layout, &survey);
	return survey;
}
