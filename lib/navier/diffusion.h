/*
 * The implicit part of a time step: (rate h r^2 - viscosity + damping) omega = source.
 *
 * No wall vorticity is known, so each mode is solved with none, and then gains the multiple of
 * a stored homogeneous solution that gives the fluid its proper velocity on the wall,
 *
 *	u_theta = grip + slip omega.
 */
#ifndef CYLFLOW_NAVIER_DIFFUSION_H
#define CYLFLOW_NAVIER_DIFFUSION_H

#include "drive.h"
#include "poisson.h"

struct diffusion;

struct diffusion *cyl_diffusion_new(const struct poisson *poisson, const struct drive *drive);
void cyl_diffusion_free(struct diffusion *diffusion);

/*
 * The mean mode has two conditions to choose from. Zero total circulation is the more accurate, as
 * the scheme conserves it, but needs a grid that holds all the vorticity. Single-valued pressure,
 * nu omega_xi = d(u_theta)/dt, allows vorticity to leave, but needs the wall layer resolved.
 */
struct mean_condition {
	bool by_pressure;
	double past_rate; /* d(omega)/dt on the wall, less `rate` times the new value */
};

/* The field holds the source, and gets the vorticity. A new rate costs a new factorisation. */
void cyl_diffusion_solve(struct diffusion *diffusion, double rate, const struct instant *now,
			 struct mean_condition mean, struct pack *field);

#endif
