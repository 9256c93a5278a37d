#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "linalg/stencil.h"
#include "march.h"

static bool allocate(struct march *march)
{
	const struct grid *grid = march->grid;
	bool ok = cyl_transforms_prepare(march->transforms, grid);

	for (size_t k = 0; k < LEVELS; k++) {
		march->level[k].omega = cyl_grid_field(grid);
		march->level[k].advection = cyl_grid_field(grid);
		march->level[k].head = calloc(grid->stride, sizeof(struct pack));
		ok = ok && march->level[k].omega && march->level[k].advection &&
		     march->level[k].head;
	}
	march->psi = cyl_grid_field(grid);
	march->fluxes = (struct fluxes){ cyl_grid_field(grid), cyl_grid_field(grid) };
	march->poisson = cyl_poisson_new(grid);
	if (march->poisson)
		march->diffusion = cyl_diffusion_new(march->poisson, march->drive);
	return ok && march->psi && march->fluxes.outward && march->fluxes.clockwise &&
	       march->diffusion;
}

struct march *cyl_march_new(const struct layout *layout, const struct drive *drive,
			    struct transforms *transforms)
{
	struct march *march = malloc(sizeof *march);

	if (!march)
		return NULL;
	*march = (struct march){ .drive = drive,
				 .transforms = transforms,
				 .grid = cyl_grid_new(layout),
				 .level_count = 1 };
	if (march->grid && allocate(march))
		return march;
	cyl_march_free(march);
	return NULL;
}

void cyl_march_free(struct march *march)
{
	if (!march)
		return;
	for (size_t k = 0; k < LEVELS; k++) {
		free(march->level[k].omega);
		free(march->level[k].advection);
		free(march->level[k].head);
	}
	free(march->psi);
	free(march->fluxes.outward);
	free(march->fluxes.clockwise);
	cyl_diffusion_free(march->diffusion);
	cyl_poisson_free(march->poisson);
	free(march->grid);
	free(march);
}

void cyl_march_evaluate(struct march *march, const struct pack *omega, double t, double *frequency)
{
	const struct grid *grid = march->grid;
	const struct instant now = cyl_drive_at(march->drive, t);
	struct pack wall_slope[MAX_PACKS];
	struct pack slope;

	for (size_t p = 0; p < grid->row[0].packs; p++) {
		wall_slope[p].re = -march->drive->slip * omega[p].re;
		wall_slope[p].im = -march->drive->slip * omega[p].im;
	}
	add_to_mode(wall_slope, 0, -now.grip);
	cyl_poisson_stream(march->poisson, omega, march->psi);
	radial_slope(grid, march->psi, 0, 0, &slope);
	march->vortex = wall_slope[0].re[0] - slope.re[0];

	const struct kinematics flow = { omega, march->psi, potential_mode(&now), march->vortex,
					 wall_slope };

	cyl_advection_fluxes(march->transforms, grid, &flow, &march->fluxes, frequency);
}

/* Mode n is the integral of r^-n (psi_xi + i psi_theta) omega over xi: see surface.c. */
static CYL_KERNEL void integrate_head(const struct march *march, struct pack *head)
{
	const struct grid *grid = march->grid;
	const size_t wall_packs = grid->row[0].packs;

	memset(head, 0, wall_packs * sizeof *head);
	for (size_t j = 0; j < grid->rows; j++) {
		const struct row *row = &grid->row[j];
		const size_t packs = fewer(row->packs, wall_packs);
		const double weight = row->weight * row->h;
		const struct pack *outward = march->fluxes.outward + j * grid->stride;
		const struct pack *clockwise = march->fluxes.clockwise + j * grid->stride;

		for (size_t p = 0; p < packs; p++) {
			const lanes factor = weight * march->poisson->decay[j * grid->stride + p];

			head[p].re += factor * (clockwise[p].re - outward[p].im);
			head[p].im += factor * (clockwise[p].im + outward[p].re);
		}
	}
}

static void complete(struct march *march, struct level *level, double *frequency)
{
	const struct fluxes *fluxes = &march->fluxes;

	cyl_march_evaluate(march, level->omega, level->t, frequency);
	cyl_advection_divergence(march->grid, fluxes->outward, fluxes->clockwise, -1,
				 level->advection);
	integrate_head(march, level->head);
}

void cyl_march_prime(struct march *march, double *frequency)
{
	for (size_t k = march->level_count; k-- > 0;)
		complete(march, &march->level[k], frequency);
}

/* The new level's source: extrapolated advection, less the old levels' part of d(omega)/dt. */
static CYL_KERNEL void gather(const struct march *march, const double *derivative,
			      const double *extrapolation, struct pack *source)
{
	const struct grid *grid = march->grid;
	const struct pack *omega[ORDER];
	const struct pack *advection[ORDER];

	for (size_t k = 0; k < ORDER; k++) {
		omega[k] = march->level[k].omega;
		advection[k] = march->level[k].advection;
	}
	for (size_t j = 1; j < grid->rows; j++) {
		const double area = grid->row[j].area;
		const size_t end = j * grid->stride + grid->row[j].packs;

		for (size_t i = j * grid->stride; i < end; i++) {
			struct pack sum = { 0 };

#pragma GCC unroll 3
			for (size_t k = 0; k < ORDER; k++) {
				add_real_multiple(&sum, -area * derivative[k], &omega[k][i]);
				add_real_multiple(&sum, extrapolation[k], &advection[k][i]);
			}
			source[i].re = sum.re;
			source[i].im = sum.im;
		}
	}
}

void cyl_march_step(struct march *march, double step, bool by_pressure, double *frequency)
{
	const size_t used = fewer(march->level_count, ORDER);
	struct level fresh = march->level[LEVELS - 1];
	struct mean_condition mean = { .by_pressure = by_pressure };
	double times[LEVELS] = { 0 }; /* from the new level's */
	double derivative[LEVELS] = { 0 };
	double extrapolation[ORDER] = { 0 };

	memmove(march->past_steps + 1, march->past_steps, (ORDER - 1) * sizeof step);
	march->past_steps[0] = step;
	for (size_t k = 0; k < used; k++)
		times[k + 1] = times[k] - march->past_steps[k];
	cyl_stencil(times, used + 1, 0, 1, derivative);
	cyl_stencil(times + 1, used, 0, 0, extrapolation);
	for (size_t k = 0; k < used; k++)
		mean.past_rate += derivative[k + 1] * march->level[k].omega->re[0];
	fresh.t = march->level[0].t + step;

	const struct instant now = cyl_drive_at(march->drive, fresh.t);

	gather(march, derivative + 1, extrapolation, fresh.omega);
	cyl_diffusion_solve(march->diffusion, derivative[0], &now, mean, fresh.omega);
	complete(march, &fresh, frequency);
	memmove(march->level + 1, march->level, (LEVELS - 1) * sizeof fresh);
	march->level[0] = fresh;
	march->level_count = used + 1;
}

void cyl_march_weights(const struct march *march, double t, int order, double *weights)
{
	double times[LEVELS];

	for (size_t k = 0; k < march->level_count; k++)
		times[k] = march->level[k].t;
	cyl_stencil(times, march->level_count, t, order, weights);
}

void cyl_march_vorticity(const struct march *march, double t, struct pack *omega)
{
	double weights[LEVELS];

	cyl_march_weights(march, t, 0, weights);
	for (size_t i = 0; i < march->grid->rows * march->grid->stride; i++) {
		struct pack sum = { 0 };

		for (size_t k = 0; k < march->level_count; k++)
			add_real_multiple(&sum, weights[k], &march->level[k].omega[i]);
		omega[i] = sum;
	}
}

bool cyl_march_is_symmetric(const struct march *march)
{
	const double negligible =
		1e-4; /* a wake less lopsided than this is slow to start shedding */
	const double heading = carg(cyl_drive_at(march->drive, march->level[0].t).onset);
	double lopsided = 0;
	double whole = 0;

	for (size_t n = 0; n < march->grid->row[0].packs * LANES; n++) {
		const double complex mode =
			mode_of(march->level[0].omega, n) * cexp(I * (double)n * heading);

		lopsided += fabs(creal(mode));
		whole += cabs(mode);
	}
	return lopsided <= negligible * whole;
}

void cyl_march_forget(struct march *march, double t)
{
	cyl_march_vorticity(march, t, march->level[0].omega);
	march->level[0].t = t;
	march->level_count = 1;
}
