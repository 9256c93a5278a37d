/*
 * Solves a random system of N equations by LAPACKE's dgesv, and prints the CPU seconds and the
 * seconds by the clock of that call alone. Usage: bare_solve N
 */
#include <err.h>
#include <lapacke.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double read_clock(clockid_t clock)
{
	struct timespec time;

	clock_gettime(clock, &time);
	return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int argc, char **argv)
{
	const lapack_int n = argc == 2 ? (lapack_int)strtol(argv[1], NULL, 10) : 0;

	if (n < 1)
		errx(2, "usage: bare_solve N");

	/* The last column is the right-hand side. */
	const size_t size = (size_t)n;
	double *matrix = calloc(size * (size + 1), sizeof *matrix);
	lapack_int *pivots = calloc(size, sizeof *pivots);
	lapack_int seed[] = { 0, 0, 0, 1 };
	enum { UNIFORM_ABOUT_ZERO = 2 };

	if (!matrix || !pivots)
		errx(EXIT_FAILURE, "out of memory");
	for (size_t column = 0; column <= size; column++)
		LAPACKE_dlarnv(UNIFORM_ABOUT_ZERO, seed, n, matrix + column * size);

	const double cpu = read_clock(CLOCK_PROCESS_CPUTIME_ID);
	const double clock = read_clock(CLOCK_MONOTONIC);

	if (LAPACKE_dgesv_work(LAPACK_COL_MAJOR, n, 1, matrix, n, pivots, matrix + size * size, n))
		errx(EXIT_FAILURE, "dgesv failed");
	printf("%.6f %.6f\n", read_clock(CLOCK_PROCESS_CPUTIME_ID) - cpu,
	       read_clock(CLOCK_MONOTONIC) - clock);
	free(matrix);
	free(pivots);
	return EXIT_SUCCESS;
}
