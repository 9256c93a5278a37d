#include <math.h>

#include "damping.h"
#include "knob.h"

/* 1/60 would be fifth-order upwinding. Less keeps vortices longer; more allows a longer step. */
#define across_strength (K("DA", 0.6) / 60)

/* The cell Reynolds numbers at which each is at half strength. */
#define across_onset K("PA", 10)
#define around_onset K("PB", 10)

/* A wake counts as damped where damping rivals viscosity, unless it has faded to a trace. */
#define damped_share K("DS", 1)
static const double trace_enstrophy = 1e-8;

static double onset(double cell_reynolds, double half)
{
	return cell_reynolds * cell_reynolds / (cell_reynolds * cell_reynolds + half * half);
}

double cyl_damping_across(const struct grid *grid, const struct drive *drive, size_t j)
{
	const struct row *row = &grid->row[j];
	const double speed = drive->bounds.speed * (1 - 1 / (row->r * row->r));

	return across_strength * speed * row->r *
	       onset(speed * row->r * row->h / drive->nu, across_onset);
}

static double steepness(const struct row *row)
{
	return fmin(fmax((double)(row->packs * LANES) / K("PN", 4), K("P0", 8)), K("P1", 16));
}

void cyl_damping_profile(const struct row *row, size_t p, lanes *profile)
{
	lanes base = MODE_NUMBERS(p) / (double)(row->packs * LANES);

	*profile = (lanes){ 1, 1, 1, 1 };
	for (unsigned power = (unsigned)steepness(row); power > 0; power /= 2) {
		if (power % 2)
			*profile *= base;
		base *= base;
	}
}

void cyl_damping_around(const struct grid *grid, const struct drive *drive, size_t j, size_t p,
			lanes *rate)
{
	const struct row *row = &grid->row[j];
	const double modes = (double)(row->packs * LANES);
	const double speed = drive->bounds.speed;
	const double strength =
		fmax(K("DB", 0.3) * modes, K("DC", 5) * steepness(row) * (1 - 1 / row->r));

	cyl_damping_profile(row, p, rate);
	*rate *= strength * speed / row->r * row->area *
		 onset(CYL_PI * speed * row->r / modes / drive->nu, around_onset);
}

struct losses {
	double viscous, damping, enstrophy;
};

static struct losses row_losses(const struct grid *grid, const struct drive *drive,
				const struct pack *omega, size_t j)
{
	const struct row *row = &grid->row[j];
	const double across = cyl_damping_across(grid, drive, j);
	struct losses losses = { 0 };

	for (size_t p = 0; p < row->packs; p++) {
		const struct pack *here = &omega[j * grid->stride + p];
		const lanes square = here->re * here->re + here->im * here->im;
		const lanes n = MODE_NUMBERS(p);
		struct pack slope;
		struct pack third = { 0 };
		lanes around;

		radial_slope(grid, omega, j, p, &slope);
		cyl_damping_around(grid, drive, j, p, &around);
		for (size_t k = 0; k < CYL_COUNT(third_difference); k++)
			add_real_multiple(&third, third_difference[k], here + k * grid->stride);

		const lanes gradient = slope.re * slope.re + slope.im * slope.im + n * n * square;
		const lanes damping =
			around * square + across * (third.re * third.re + third.im * third.im);

		for (size_t i = 0; i < LANES; i++) {
			losses.viscous += drive->nu * row->h * gradient[i];
			losses.damping += damping[i];
			losses.enstrophy += square[i];
		}
	}
	return losses;
}

double cyl_damping_radius(const struct grid *grid, const struct drive *drive,
			  const struct pack *omega)
{
	const double trace = trace_enstrophy * drive->speed * drive->speed;
	struct losses recent = { 0 }; /* over the last few rows, to span a vortex */

	for (size_t j = 0; j < grid->rows; j++) {
		const struct losses here = row_losses(grid, drive, omega, j);

		recent.viscous = 0.75 * recent.viscous + here.viscous;
		recent.damping = 0.75 * recent.damping + here.damping;
		if (here.enstrophy > trace && recent.damping > damped_share * recent.viscous)
			return grid->row[j].r;
	}
	return INFINITY;
}
