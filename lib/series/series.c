/* Sums the series on the wall, and finds how long the sum holds. */
#include <math.h>
#include <stdlib.h>

#include "terms.h"

/* More than twice the highest mode of the default order's pressure. */
enum { DEFAULT_NODES = 128 };

/* The relative error at which the range ends. */
static const double tolerance = 1e-3;

/* The end of the range is sought from this fraction of the run on, in steps of this ratio. */
static const double earliest = 1e-12, search_ratio = 1.005;

struct cyl_series {
	const struct cyl_problem *problem;
	double until;
	int summed; /* how many terms */
	struct expansion expansion;
	struct wall_terms terms;
	struct cyl_wall *wall;
};

struct modes {
	double complex at[MAX_MODES];
};

static struct modes sum_terms(const struct wall_series *series, int first, int end, double s)
{
	struct modes sum = { 0 };

	for (int n = first; n < end; n++) {
		const double power = pow(s, n);

		for (int m = 0; m < modes_of_term(n); m++)
			sum.at[m] += power * series->at[n][m];
	}
	return sum;
}

static double value_at(const struct modes *modes, double angle)
{
	const double complex turn = cexp(I * angle);
	double complex sum = 0;

	for (int m = MAX_MODES - 1; m > 0; m--)
		sum = (sum + modes->at[m]) * turn;
	return creal(modes->at[0] + 2 * sum);
}

/* No value round the wall is larger. */
static double bound(const struct modes *modes)
{
	double sum = cabs(modes->at[0]);

	for (int m = 1; m < MAX_MODES; m++)
		sum += 2 * cabs(modes->at[m]);
	return sum;
}

/* Sizes in the units of wall_terms. The force is the viscous part, times t/(2 pi). */
struct sizes {
	double vorticity, head, force;
};

static struct sizes sizes_of(const struct cyl_series *series, int first, int end, double s)
{
	const struct modes vorticity = sum_terms(&series->terms.vorticity, first, end, s);
	const struct modes head = sum_terms(&series->terms.head, first, end, s);
	const double friction = series->expansion.thickness * s / 4 * bound(&vorticity) / 2;

	return (struct sizes){ bound(&vorticity), bound(&head), cabs(head.at[1]) + friction };
}

static double ratio(double part, double whole)
{
	return part == 0 ? 0 : part / whole;
}

/* The first terms that are left out, against the sum. */
static double truncation_error(const struct cyl_series *series, double t)
{
	const double s = sqrt(t / series->until);
	const struct sizes sum = sizes_of(series, 0, series->summed, s);
	const double speed = cabs(cyl_drive_at(series->problem, series->until, s * s, 0).stream);
	double error = 0;

	for (int n = series->summed; n < series->expansion.count; n++) {
		const struct sizes term = sizes_of(series, n, n + 1, s);

		error += fmax(fmax(ratio(term.vorticity, sum.vorticity), ratio(term.force, sum.force)),
			      ratio(term.head, sum.head + s * s * speed * speed));
	}
	return error;
}

static double table_error(const struct cyl_series *series, double t)
{
	return cyl_drive_error(series->problem, series->until, &series->expansion,
			       t / series->until);
}

double cyl_series_error(const struct cyl_series *series, double t)
{
	return truncation_error(series, t) + table_error(series, t);
}

/* What ends the range at time t, and what to do about it. */
static const char *advice(const struct cyl_series *series, double t)
{
	const struct cyl_conditions *conditions = &series->problem->conditions;
	const double slip_length = conditions->bodies[0].slip_length;

	if (table_error(series, t) > truncation_error(series, t))
		return "no polynomial follows the motion table further; use cyl-step";
	if (slip_length > 0 && sqrt(conditions->nu * t) > slip_length)
		return "sqrt(nu t) has outgrown the slip length; use cyl-step";
	return "stop sooner, try another --order, or use cyl-step";
}

static void check_range(const struct cyl_series *series, const struct cyl_warnings *warnings)
{
	for (int steps = (int)(-log(earliest) / log(search_ratio)); steps >= 0; steps--) {
		const double t = series->until / pow(search_ratio, steps);

		if (!(cyl_series_error(series, t) <= tolerance)) {
			cyl_warn(warnings,
				 "the series is out of its range from t = %.3g, where its estimated "
				 "error passes %g%%: %s",
				 t, 100 * tolerance, advice(series, t));
			return;
		}
	}
}

static bool check_problem(const struct cyl_problem *problem, size_t order, double until,
			  struct cyl_error *error)
{
	if (!cyl_problem_check(problem, error))
		return false;
	if (problem->mesh.body_count != 1)
		return cyl_fail(error, "%zu bodies given, but the series is for one circle",
				problem->mesh.body_count);
	if (problem->mesh.bodies[0].shape != CYL_CIRCLE)
		return cyl_fail(error, "the body is not a circle, and the series is only for one");
	if (problem->conditions.nu == 0)
		return cyl_fail(error, "Stokes flow has no start to follow; give cyl-bc a Reynolds "
				       "number with --re, or --nu");
	if (order > CYL_MAX_SERIES_ORDER || !(until > 0))
		return cyl_fail(error, "the series needs an order up to %d and a time above 0",
				CYL_MAX_SERIES_ORDER);
	return cyl_motion_covers(&problem->conditions.bodies[0].motion, 0, until, error);
}

struct cyl_series *cyl_series_new(const struct cyl_problem *problem, size_t order, double until,
				  const struct cyl_warnings *warnings, struct cyl_error *error)
{
	if (!check_problem(problem, order, until, error))
		return NULL;

	const double radius = problem->mesh.bodies[0].radius;
	struct cyl_series *series = calloc(1, sizeof *series);

	if (!series) {
		cyl_out_of_memory(error);
		return NULL;
	}
	series->problem = problem;
	series->until = until;
	series->summed = 2 * (int)order + 3;
	series->expansion.count = series->summed + SPARE_TERMS;
	series->expansion.thickness = 2 * sqrt(problem->conditions.nu * until) / radius;
	series->expansion.slip_length = problem->conditions.bodies[0].slip_length / radius;
	cyl_drive_expand(problem, until, &series->expansion);
	series->wall = cyl_wall_new(problem->mesh.nodes ? problem->mesh.nodes : DEFAULT_NODES, error);
	if (!series->wall || !cyl_series_solve(&series->expansion, &series->terms, error)) {
		cyl_series_free(series);
		return NULL;
	}
	series->wall->body = 1;
	cyl_wall_set_circle(series->wall, radius, 0);
	check_range(series, warnings);
	return series;
}

void cyl_series_free(struct cyl_series *series)
{
	if (series)
		cyl_wall_free(series->wall);
	free(series);
}

static void place_wall(struct cyl_wall *wall, const struct cyl_problem *problem, double t)
{
	const struct cyl_motion *motion = &problem->conditions.bodies[0].motion;

	wall->t = t;
	wall->place = cyl_motion_at(motion, t, 0);
	wall->place.x += problem->mesh.bodies[0].x;
	wall->place.y += problem->mesh.bodies[0].y;
	wall->velocity = cyl_motion_at(motion, t, 1);
}

/*
 * In the laboratory, potential flow has the head |stream|^2/2 + acceleration . x on the wall.
 * That holds the added mass, and needs no series.
 */
const struct cyl_wall *cyl_series_wall(struct cyl_series *series, double t, struct cyl_error *error)
{
	const struct cyl_boundary *boundary = series->problem->conditions.bodies;
	const struct cyl_pose acceleration = cyl_motion_at(&boundary->motion, t, 2);
	const double s = sqrt(t / series->until);
	const struct modes vorticity = sum_terms(&series->terms.vorticity, 0, series->summed, s);
	const struct modes velocity = sum_terms(&series->terms.velocity, 0, series->summed, s);
	const struct modes head = sum_terms(&series->terms.head, 0, series->summed, s);
	struct cyl_wall *wall = series->wall;
	const double unit = wall->radius / series->until; /* of speed */
	const double far = unit * cabs(cyl_drive_at(series->problem, series->until, s * s, 0).stream);

	place_wall(wall, series->problem, t);
	for (size_t i = 0; i < wall->count; i++) {
		const double angle = atan2(wall->y[i], wall->x[i]);
		const double rim = wall->velocity.angle * wall->radius;
		const double u = boundary->slip_length > 0 ? unit * value_at(&velocity, angle) : rim;

		wall->slip[i] = u - rim;
		wall->omega[i] = value_at(&vorticity, angle) /
				 (series->expansion.thickness * s * series->until);
		wall->p[i] = value_at(&head, angle) * pow(unit / s, 2) + (far * far - u * u) / 2 +
			     acceleration.x * wall->x[i] + acceleration.y * wall->y[i];
		if (!isfinite(wall->p[i] + wall->omega[i])) {
			cyl_error_set(error, "the series overflows, far past its range; use cyl-step");
			return NULL;
		}
	}
	return wall;
}
