/*
 * Poisson's equation outside the unit circle, h (f_xixi + f_thetatheta) = source, with f given on
 * the wall. There is no source beyond the last row, so mode n goes on exactly as r^-n.
 */
#ifndef CYLFLOW_NAVIER_POISSON_H
#define CYLFLOW_NAVIER_POISSON_H

#include "banded.h"

struct poisson {
	const struct grid *grid;
	struct band *bands;
	lanes *decay;                   /* r^-n, laid out as a field */
	lanes onward[REACH][MAX_PACKS]; /* each ghost row's value over the last row's */
};

struct poisson *cyl_poisson_new(const struct grid *grid);
void cyl_poisson_free(struct poisson *poisson);

/* The field holds the wall's values in row 0 and the source elsewhere. Ghost rows are set too. */
void cyl_poisson_solve(const struct poisson *poisson, struct pack *field);

/* The stream function of a vorticity field: 0 on the wall, and with no stream or circulation. */
void cyl_poisson_stream(const struct poisson *poisson, const struct pack *omega, struct pack *psi);

/*
 * The slope in xi that this stream function has at the wall, for each of the wall's modes. It
 * needs no solve: by Green's theorem it is the integral of r^(2 - n) omega_n over xi.
 */
void cyl_poisson_moments(const struct poisson *poisson, const struct pack *omega,
			 struct pack *moments);

#endif
