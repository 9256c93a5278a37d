/* The wake's rules, on flows made of Gaussian vortices whose answers are known. */
#include <complex.h>
#include <stdlib.h>
#include <string.h>

#include <cylflow/wake.h>

#include "check.h"
#include "flow/evaluator.h"

enum { MOST_BLOBS = 64, RAYS = 128 };

static const double core = 0.4, drift = 1;

struct blob {
	double complex place;
	double circulation;
};

/* Potential flow past a unit circle, the blobs, and a ring of vorticity on the wall or off it. */
struct scene {
	struct cyl_evaluator evaluator;
	double stream, swirl, layer, layer_radius;
	size_t count;
	struct blob blobs[MOST_BLOBS];
};

static void sample(const struct cyl_evaluator *evaluator, double x, double y, struct cyl_sample *to)
{
	const struct scene *scene = (const struct scene *)evaluator;
	const double complex z = x + I * y;
	double complex velocity = conj(scene->stream * (1 - 1 / (z * z)) - I * scene->swirl / z);
	double omega = scene->layer * (2 + y / cabs(z)) *
		       exp(-pow(10 * (cabs(z) - scene->layer_radius), 2));

	for (size_t i = 0; i < scene->count; i++) {
		const double complex gap = z - scene->blobs[i].place;
		const double square = creal(gap * conj(gap)) / (core * core) + 1e-300;
		const double peak = scene->blobs[i].circulation / (CYL_PI * core * core);
		const double enclosed = square < 40 ? -expm1(-square) : 1;

		omega += peak * (1 - enclosed);
		velocity += I * gap * peak * enclosed / (2 * square);
	}
	*to = (struct cyl_sample){ .omega = omega, .u = creal(velocity), .v = cimag(velocity) };
}

static void release(struct cyl_evaluator *evaluator)
{
	free(evaluator);
}

static struct cyl_body bodies[] = { { .radius = 1 }, { .radius = 0.5, .x = 6 } };

static struct cyl_problem problem_of(struct cyl_boundary *boundaries, size_t count)
{
	return (struct cyl_problem){
		.mesh = { .body_count = count, .bodies = bodies },
		.conditions = { .nu = 0.01,
				.stream_speed = 1,
				.dref = 2,
				.uref = 1,
				.body_count = count,
				.bodies = boundaries },
	};
}

static struct cyl_flow *flow_of(struct scene scene, size_t body_count, double t)
{
	struct cyl_flow *flow = malloc(sizeof *flow);
	struct scene *copy = malloc(sizeof *copy);

	if (!flow || !copy)
		abort();
	scene.evaluator = (struct cyl_evaluator){ .sample = sample, .free = release };
	*copy = scene;
	*flow = (struct cyl_flow){ .t = t,
				   .body_count = body_count,
				   .bodies = bodies,
				   .resolved_radius = 20,
				   .evaluator = &copy->evaluator };
	return flow;
}

static struct cyl_wake *survey(struct scene scene, size_t body_count)
{
	struct cyl_boundary boundaries[2] = { 0 };
	const struct cyl_problem problem = problem_of(boundaries, body_count);
	struct cyl_flow *flow = flow_of(scene, body_count, 1);
	struct cyl_error error;
	struct cyl_wake *wake = cyl_wake_survey(&problem, flow, RAYS, &error);

	assert_non_null(wake);
	cyl_flow_free(flow);
	return wake;
}

static void strong_swirl_lifts_a_saddle_off_the_wall(void **state)
{
	struct cyl_wake *wake = survey((struct scene){ .stream = 1, .swirl = 2.5 }, 1);

	(void)state;
	assert_int_equal(wake->point_count, 1);
	assert_true(wake->points[0].is_saddle);
	assert_near(wake->points[0].x, 0, 1e-8);
	assert_near(wake->points[0].y, 2, 1e-8);
	cyl_wake_free(wake);
}

/* Each is measured once, though two nets cover it. The last is outside the resolved flow. */
static void vortices_are_measured_and_layers_are_not(void **state)
{
	const struct scene scene = {
		.layer = 10,
		.layer_radius = 1,
		.count = 4,
		.blobs = { { 3.25 + 2 * I, 2 }, { 4 - 2 * I, -1 }, { 9, 3 }, { 25, 3 } }
	};

	(void)state;
	for (size_t body_count = 1; body_count <= 2; body_count++) {
		struct cyl_wake *wake = survey(scene, body_count);

		assert_int_equal(wake->vortex_count, 3);
		for (size_t i = 0; i < 3; i++) {
			const struct cyl_vortex *found = &wake->vortices[i];

			assert_near(cabs(found->x + I * found->y - scene.blobs[i].place), 0, 1e-3);
			assert_near(found->circulation / scene.blobs[i].circulation, 1, 0.01);
			assert_near(found->peak * CYL_PI * core * core / scene.blobs[i].circulation,
				    1, 1e-4);
		}
		cyl_wake_free(wake);
	}
}

static void ripples_and_lifted_layers_are_not_vortices(void **state)
{
	struct cyl_wake *wake =
		survey((struct scene){ .layer = 10,
				       .layer_radius = 1.5,
				       .count = 3,
				       .blobs = { { 4, 2 }, { 4.68, 1.9 }, { 8, 0.01 } } },
		       1);

	(void)state;
	assert_int_equal(wake->vortex_count, 1);
	assert_near(wake->vortices[0].circulation, 3.9, 0.04);
	cyl_wake_free(wake);
}

/* On the axis of a pair at x = 2, u = 1 - 1/x^2 - (G/pi) 2/((x - 2)^2 + 4): zero at x = 4. */
static void the_bubble_ends_where_the_flow_turns(void **state)
{
	const double strength = 15 * CYL_PI / 4;
	struct cyl_boundary boundary = { 0 };
	const struct cyl_problem problem = problem_of(&boundary, 1);
	struct scene scene = { .stream = 1,
			       .blobs = { { 2 + 2 * I, -strength }, { 2 - 2 * I, strength } } };
	struct cyl_flow *flow = flow_of(scene, 1, 1);

	(void)state;
	assert_near(cyl_wake_length(&problem, flow, 1), 0, 0);
	cyl_flow_free(flow);
	scene.count = 2;
	flow = flow_of(scene, 1, 1);
	assert_near(cyl_wake_length(&problem, flow, 1), 3, 1e-9);
	flow->resolved_radius = 3;
	assert_true(isnan(cyl_wake_length(&problem, flow, 1)));
	cyl_flow_free(flow);
}

/*
 * Letters n and p are vortices with no net circulation. In a pattern with q and m, those are a
 * positive one just strong enough to count, and a negative one just too weak.
 */
static double circulation_of(const char *pattern, size_t i)
{
	const size_t length = strlen(pattern);
	const char letter = pattern[i % length];
	const double sign = strchr("pq", letter) ? 1 : -1;
	double alike = 0;

	if (letter == 'q' || letter == 'm')
		return sign * CYL_WAKE_SHARE + 0.015;
	if (strchr(pattern, 'q'))
		return sign;
	for (size_t j = 0; j < length; j++)
		alike += pattern[j] == letter;
	return 0.5 * sign * (double)length / alike *
	       (1 + 0.3 * cos(2 * CYL_PI * (double)i / (double)length));
}

/* The pattern is shed at even intervals, over and over. */
static struct scene street_of(const char *pattern, double period, double t)
{
	const size_t length = strlen(pattern);
	const double interval = period / (double)length;
	struct scene scene = { .stream = 1 };

	for (size_t i = (size_t)(t / interval); i > 0 && scene.count < MOST_BLOBS; i--) {
		const double x = drift * (t - interval * (double)i);
		const double circulation = circulation_of(pattern, i);

		if (x < 22)
			scene.blobs[scene.count++] =
				(struct blob){ x + (circulation > 0 ? -I : I), circulation };
	}
	return scene;
}

struct run {
	const char *pattern;
	double period, forcing_period, watched;
};

static bool find_mode(struct run run, struct cyl_mode *mode, struct cyl_error *error)
{
	const double end = 200;
	struct cyl_boundary boundary = {
		.motion = { .rock_count = run.forcing_period > 0,
			    .rocks = { { .amplitude = 0.1, .frequency = 1 / run.forcing_period } } }
	};
	const struct cyl_problem problem = problem_of(&boundary, 1);
	struct cyl_shedding *shedding =
		cyl_shedding_new(&problem, run.watched > 0 ? 2 : NAN, CYL_WAKE_SHARE, error);

	assert_non_null(shedding);
	for (int left = (int)(4 * run.watched); left >= 0; left--) {
		const double t = end - left / 4.0;

		cyl_shedding_add_flow(shedding,
				      flow_of(street_of(run.pattern, run.period, t), 1, t));
	}

	const bool ok = cyl_shedding_mode(shedding, mode, NULL, error);

	cyl_shedding_free(shedding);
	return ok;
}

static void locked_modes_are_named(void **state)
{
	static const struct {
		const char *pattern, *name;
		double periods;
	} cases[] = {
		{ "pn", "2S", 1 },   { "ppn", "S+P", 2 },   { "ppnn", "2P", 2 },
		{ "pnpn", "4S", 3 }, { "pnpnpn", "6S", 3 }, { "pnpnpnpn", "8S", 4 },
	};
	struct cyl_mode mode;
	struct cyl_error error;

	(void)state;
	for (size_t i = 0; i < CYL_COUNT(cases); i++) {
		assert_true(find_mode((struct run){ cases[i].pattern, 4 * cases[i].periods, 4, 40 },
				      &mode, &error));
		assert_string_equal(mode.name, cases[i].name);
		assert_near(mode.periods, cases[i].periods, 0);
		assert_true(mode.locked);
	}
}

static void twins_at_the_least_share_are_not_parted(void **state)
{
	struct cyl_mode mode;
	struct cyl_error error;

	(void)state;
	assert_true(find_mode((struct run){ "pmnq", 12, 12, 40 }, &mode, &error));
	assert_string_equal(mode.name, "2S");
}

static void a_street_at_its_own_pace_is_not_locked(void **state)
{
	struct cyl_mode mode;
	struct cyl_error error;

	(void)state;
	assert_true(find_mode((struct run){ "pn", 9, 6, 40 }, &mode, &error));
	assert_string_equal(mode.name, "2S");
	assert_near(mode.periods, 1.5, 0.01);
	assert_false(mode.locked);
}

static void disorder_is_irregular_only_if_watched_long_enough(void **state)
{
	struct run run = { "pnnpnppnpnnnppnpnppn", 60, 0, 40 };
	struct cyl_mode mode;
	struct cyl_error error;

	(void)state;
	assert_true(find_mode(run, &mode, &error));
	assert_string_equal(mode.name, "irregular");
	run.watched = 12;
	assert_false(find_mode(run, &mode, &error));
	assert_non_null(strstr(error.message, "--until 200 --snap 0.5,160"));
	run.watched = 0;
	assert_false(find_mode(run, &mode, &error));
}

static void one_state_shows_a_regular_street(void **state)
{
	struct cyl_mode mode;
	struct cyl_error error;

	(void)state;
	assert_true(find_mode((struct run){ "ppn", 9, 0, 0 }, &mode, &error));
	assert_string_equal(mode.name, "S+P");
	assert_near(mode.period, 9, 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(strong_swirl_lifts_a_saddle_off_the_wall),
		cmocka_unit_test(vortices_are_measured_and_layers_are_not),
		cmocka_unit_test(ripples_and_lifted_layers_are_not_vortices),
		cmocka_unit_test(the_bubble_ends_where_the_flow_turns),
		cmocka_unit_test(locked_modes_are_named),
		cmocka_unit_test(twins_at_the_least_share_are_not_parted),
		cmocka_unit_test(a_street_at_its_own_pace_is_not_locked),
		cmocka_unit_test(disorder_is_irregular_only_if_watched_long_enough),
		cmocka_unit_test(one_state_shows_a_regular_street),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
