/*
 * The vorticity equation on one grid, marched by third-order backward differences with steps of
 * any length: viscosity is implicit, and advection is extrapolated.
 */
#ifndef CYLFLOW_NAVIER_MARCH_H
#define CYLFLOW_NAVIER_MARCH_H

#include "advection.h"
#include "diffusion.h"

/* A step uses the last ORDER levels. One more makes output between steps a cubic. */
enum { ORDER = 3, LEVELS = ORDER + 1 };

struct level {
	double t;
	struct pack *omega;
	struct pack *advection;
	struct pack *head; /* advection's part of p + |u|^2/2 on the wall; one row */
};

struct march {
	const struct drive *drive;
	struct transforms *transforms; /* borrowed, as the drive is */
	struct grid *grid;
	struct poisson *poisson;
	struct diffusion *diffusion;
	size_t level_count;
	struct level level[LEVELS]; /* the newest first */
	double past_steps[ORDER];   /* between them; kept so that equal steps stay equal */

	/* Of the field that was evaluated last. */
	struct pack *psi;
	struct fluxes fluxes;
	double vortex; /* as in struct kinematics */
};

/* Has one level: no vorticity, at t = 0. */
struct march *cyl_march_new(const struct layout *layout, const struct drive *drive,
			    struct transforms *transforms);
void cyl_march_free(struct march *march);

/* Finds the stream function and fluxes of a field. `frequency` is as for cyl_advection_fluxes. */
void cyl_march_evaluate(struct march *march, const struct pack *omega, double t, double *frequency);

/* Works out all that follows from the levels' times and vorticities, once those are set. */
void cyl_march_prime(struct march *march, double *frequency);

/* `by_pressure` is as in struct mean_condition. */
void cyl_march_step(struct march *march, double step, bool by_pressure, double *frequency);

/* The levels' weights in the value (order 0) or time derivative (order 1) of anything at t. */
void cyl_march_weights(const struct march *march, double t, int order, double *weights);

/* The vorticity at t. `omega` may be a level's own. */
void cyl_march_vorticity(const struct march *march, double t, struct pack *omega);

/* True if the newest level, judged by its wall, is its own mirror image in the line of the onset.
 */
bool cyl_march_is_symmetric(const struct march *march);

/* Leaves one level, the flow at t, as an impulse there requires. */
void cyl_march_forget(struct march *march, double t);

#endif
