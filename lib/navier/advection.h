/*
 * The advection of vorticity, in flux form: -h [(psi_theta omega)_xi - (psi_xi omega)_theta].
 * The products are taken round each row, at 3/2 times the points that its modes need.
 */
#ifndef CYLFLOW_NAVIER_ADVECTION_H
#define CYLFLOW_NAVIER_ADVECTION_H

#include "drive.h"
#include "grid.h"

/* A flow at one time. */
struct kinematics {
	const struct pack *omega;
	const struct pack *psi;        /* less the potential flow and the term below */
	double complex potential;      /* psi_1 has this times r - 1/r as well */
	double vortex;                 /* psi_0 has this times xi as well */
	const struct pack *wall_slope; /* psi_xi on the wall, all told */
};

/* The vorticity that the flow carries. */
struct fluxes {
	struct pack *outward;   /* psi_theta omega */
	struct pack *clockwise; /* psi_xi omega */
};

/* Plans and scratch for transforms of any length that a grid can need. */
struct transforms;

struct transforms *cyl_transforms_new(void);
void cyl_transforms_free(struct transforms *transforms);
bool cyl_transforms_prepare(struct transforms *transforms, const struct grid *grid);

/* The next number of packs above `packs` that fills a quick transform; at most MAX_PACKS. */
size_t cyl_more_packs(size_t packs);

/*
 * If `frequency` is not NULL it gets the highest frequency at which the flow carries the grid's
 * shortest waves past a point, which is what limits the time step.
 */
void cyl_advection_fluxes(struct transforms *transforms, const struct grid *grid,
			  const struct kinematics *flow, const struct fluxes *fluxes,
			  double *frequency);

/* -h (a_xi + sign b_theta), off the wall. With the two fluxes and sign -1 it is the advection. */
void cyl_advection_divergence(const struct grid *grid, const struct pack *a, const struct pack *b,
			      double sign, struct pack *result);

#endif
