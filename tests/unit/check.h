/* What every unit test needs: cmocka, a comparison of doubles, and seeded random numbers. */
#ifndef CYLFLOW_TESTS_CHECK_H
#define CYLFLOW_TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_near(value, expected, tolerance)                                                    \
	check_near(value, expected, tolerance, #value, __FILE__, __LINE__)

static inline void check_near(double value, double expected, double tolerance, const char *what,
			      const char *file, int line)
{
	if (fabs(value - expected) <= tolerance)
		return;
	print_error("%s is %.15g, not %.15g within %g\n", what, value, expected, tolerance);
	_fail(file, line);
}

/* Uniform on [0, 1), by Knuth's 64-bit linear congruential generator. */
static inline double uniform(uint64_t *seed)
{
	*seed = *seed * 6364136223846793005U + 1442695040888963407U;
	return ldexp((double)(*seed >> 11), -53);
}

#endif
