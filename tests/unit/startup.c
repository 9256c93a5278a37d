/* The small-time series against exact solutions, and against itself in other frames and units. */
#include <complex.h>
#include <string.h>

#include <cylflow/loads.h>
#include <cylflow/startup.h>

#include "check.h"

enum { ORDER = 8, NODES = 32, TALBOT_POINTS = 24 };

struct setup {
	struct cyl_body body;
	struct cyl_boundary boundary;
	double nu, speed, angle;
};

struct result {
	struct cyl_loads loads;
	double fx, fy, error;
	double p[NODES], omega[NODES], slip[NODES];
	struct cyl_error warning;
};

static void keep_warning(void *context, const char *message)
{
	cyl_error_set(context, "%s", message);
}

static struct result solve(struct setup setup, size_t order, double t)
{
	const struct cyl_problem problem = {
		.mesh = { .body_count = 1, .bodies = &setup.body },
		.conditions = { .nu = setup.nu,
				.stream_speed = setup.speed,
				.stream_angle = setup.angle,
				.body_count = 1,
				.bodies = &setup.boundary },
	};
	struct result result = { 0 };
	const struct cyl_warnings warnings = { keep_warning, &result.warning };
	struct cyl_error error;
	struct cyl_startup *series = cyl_startup_new(&problem, order, t, &warnings, &error);

	assert_non_null(series);

	const struct cyl_wall *wall = cyl_startup_wall(series, t, &error);

	assert_non_null(wall);
	result.loads = cyl_wall_loads(wall, setup.nu);
	result.fx = result.loads.pressure_x + result.loads.friction_x;
	result.fy = result.loads.pressure_y + result.loads.friction_y;
	result.error = cyl_startup_error(series, t);
	assert_int_equal(wall->count % NODES, 0);
	for (size_t i = 0; i < NODES; i++) {
		const size_t node = i * wall->count / NODES;

		result.p[i] = wall->p[node];
		result.omega[i] = wall->omega[node];
		result.slip[i] = wall->slip[node];
	}
	cyl_startup_free(series);
	return result;
}

static struct setup unit_circle(double nu, double speed)
{
	return (struct setup){ .body.radius = 1, .nu = nu, .speed = speed };
}

/* K_n(q) exp(q), but for a common factor, by Hankel's expansion: |q| is above 30 here. */
static double complex bessel_k(int n, double complex q)
{
	double complex term = 1;
	double complex sum = 1;

	for (int j = 1; j < 20; j++) {
		term *= (4 * n * n - (2 * j - 1) * (2 * j - 1)) / (8 * j * q);
		sum += term;
	}
	return sum;
}

/* The inverse Laplace transform, on the fixed Talbot contour of Abate and Valko. */
static double invert(double complex (*transform)(const struct setup *, double complex),
		     const struct setup *setup, double t)
{
	const double r = 2 * TALBOT_POINTS / (5 * t);
	double sum = creal(transform(setup, r)) * exp(r * t) / 2;

	for (int j = 1; j < TALBOT_POINTS; j++) {
		const double angle = CYL_PI * j / TALBOT_POINTS;
		const double cot = 1 / tan(angle);
		const double complex s = r * angle * (cot + I);

		sum += creal(cexp(s * t) * transform(setup, s) *
			     (1 + I * (angle + (angle * cot - 1) * cot)));
	}
	return sum * r / TALBOT_POINTS;
}

/* Unit spin: u = C K_1(q r), whose shear is -C q K_2(q) on the wall. */
static double complex spin_torque(const struct setup *setup, double complex s)
{
	const double complex q = csqrt(s / setup->nu);
	const double complex shear = q * bessel_k(2, q) / bessel_k(1, q);

	return -2 * CYL_PI * setup->nu * shear / (s * (1 + setup->boundary.slip_length * shear));
}

/* Unit speed in Stokes's linear flow, less the impulse of the added mass. */
static double complex slow_drag(const struct setup *setup, double complex s)
{
	const double complex q = csqrt(s / setup->nu);
	const double length = setup->boundary.slip_length;
	const double slip = isinf(length) ? 0.5 : length / (1 + 2 * length);

	return 4 * CYL_PI * bessel_k(1, q) / (q * (bessel_k(0, q) + slip * q * bessel_k(1, q)));
}

/* The formula leaves out terms that are smaller by k^2 = 8 t/Re. */
static void order_0_is_the_early_drag(void **state)
{
	const double re = 1000;
	const double t = 1e-4;
	const struct result result = solve(unit_circle(2 / re, 1), 0, t);

	(void)state;
	assert_near(result.fx / (4 * sqrt(2 * CYL_PI / (re * t)) + 4 * CYL_PI / re), 1, 8 * t / re);
}

static void the_pressure_starts_as_in_potential_flow(void **state)
{
	const struct result result = solve(unit_circle(1e-16, 1), 2, 1e-3);

	(void)state;
	for (int i = 0; i < NODES; i++)
		assert_near(result.p[i], 0.5 - 2 * pow(sin(2 * CYL_PI * i / NODES), 2), 1e-5);
}

static void spin_matches_the_exact_torque(void **state)
{
	static const double lengths[] = { 0, 0.1, 3 };

	(void)state;
	for (size_t i = 0; i < CYL_COUNT(lengths); i++) {
		struct setup setup = unit_circle(0.01, 0);

		setup.boundary =
			(struct cyl_boundary){ .motion.spin = 1, .slip_length = lengths[i] };
		assert_near(solve(setup, ORDER, 0.5).loads.torque /
				    invert(spin_torque, &setup, 0.5),
			    1, 1e-7);
	}
}

static void slow_motion_matches_the_exact_drag(void **state)
{
	static const double lengths[] = { 0, 0.1, INFINITY };
	const double speed = 1e-5;

	(void)state;
	for (size_t i = 0; i < CYL_COUNT(lengths); i++) {
		struct setup setup = unit_circle(0.01, 0);

		setup.boundary =
			(struct cyl_boundary){ .motion.u = -speed, .slip_length = lengths[i] };
		assert_near(solve(setup, ORDER, 0.5).fx / speed / invert(slow_drag, &setup, 0.5), 1,
			    1e-7);
	}
}

/* The layer of a spinning wall is erfc(z), and p = -integral of u^2 dr across it. */
static void spin_lowers_the_mean_pressure(void **state)
{
	struct setup setup = unit_circle(1e-10, 0);
	const double k = 2 * sqrt(setup.nu);

	(void)state;
	setup.boundary.motion.spin = 1;
	assert_near(solve(setup, 2, 1).p[0] / k, -(2 - sqrt(2)) / sqrt(CYL_PI), 1e-4);
}

static void the_added_mass_opposes_acceleration(void **state)
{
	struct setup setup = unit_circle(1e-14, 0);
	const double t = 0.1;

	(void)state;
	setup.boundary.motion.shake_count = 1;
	setup.boundary.motion.shakes[0] = (struct cyl_harmonic){ 0.2, 0.5, CYL_PI / 2, 0 };
	assert_near(solve(setup, 4, t).fy, -CYL_PI * cyl_motion_at(&setup.boundary.motion, t, 2).y,
		    1e-5);
}

static struct setup busy_case(double length, double time, double angle)
{
	const double speed = length / time;

	return (struct setup){
		.body = { .radius = length },
		.boundary = { .slip_length = 0.2 * length,
			      .motion = { .spin = 0.5 / time,
					  .shake_count = 1,
					  .rock_count = 1,
					  .shakes = { { 0.3 * length, 0.2 / time, angle + 1, 2 } },
					  .rocks = { { 0.5, 0.3 / time, 0, 1 } } } },
		.nu = 0.004 * length * speed,
		.speed = speed,
		.angle = angle,
	};
}

static void units_place_direction_and_frame_do_not_matter(void **state)
{
	const struct result plain = solve(busy_case(1, 1, 0), ORDER, 0.2);
	struct setup other = busy_case(0.01, 0.002, 2);

	(void)state;
	other.body.x = 7;
	other.speed = 2;
	other.boundary.motion.u = -3 * cos(other.angle);
	other.boundary.motion.v = -3 * sin(other.angle);

	const struct result moved = solve(other, ORDER, 0.2 * 0.002);

	for (int i = 0; i < NODES; i++) {
		assert_near(moved.p[i] / 25, plain.p[i], 1e-9);
		assert_near(moved.omega[i] * 0.002, plain.omega[i], 1e-9);
		assert_near(moved.slip[i] / 5, plain.slip[i], 1e-9);
	}
}

static void the_error_estimate_is_of_the_true_size(void **state)
{
	const struct result best = solve(busy_case(1, 1, 0), 16, 0.3);

	(void)state;
	for (size_t order = 2; order <= 8; order += 2) {
		const struct result result = solve(busy_case(1, 1, 0), order, 0.3);
		double gap = 0;
		double size = 0;

		for (int i = 0; i < NODES; i++) {
			gap = hypot(gap, result.omega[i] - best.omega[i]);
			size = hypot(size, best.omega[i]);
		}
		assert_near(log10(result.error * size / gap), 0.5, 0.8);
		assert_int_equal(result.warning.message[0] != '\0', result.error > 1e-3);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(order_0_is_the_early_drag),
		cmocka_unit_test(the_pressure_starts_as_in_potential_flow),
		cmocka_unit_test(spin_matches_the_exact_torque),
		cmocka_unit_test(slow_motion_matches_the_exact_drag),
		cmocka_unit_test(spin_lowers_the_mean_pressure),
		cmocka_unit_test(the_added_mass_opposes_acceleration),
		cmocka_unit_test(units_place_direction_and_frame_do_not_matter),
		cmocka_unit_test(the_error_estimate_is_of_the_true_size),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
