/* Gauss-Legendre quadrature. */
#ifndef CYLFLOW_LINALG_GAUSS_H
#define CYLFLOW_LINALG_GAUSS_H

#include <stddef.h>

/* The rule of `count` points on [0, 1], in rising order. */
void cyl_gauss_rule(size_t count, double *nodes, double *weights);

#endif
