#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <cylflow/conditions.h>
#include <cylflow/mesh.h>

#include "record/key.h"

/* Harmonics and waypoints are both four doubles, and go into a record as rows of a matrix. */
enum { ROW = 4 };
_Static_assert(sizeof(struct cyl_harmonic) == ROW * sizeof(double), "a harmonic is a row");
_Static_assert(sizeof(struct cyl_waypoint) == ROW * sizeof(double), "a waypoint is a row");

void cyl_conditions_clear(struct cyl_conditions *conditions)
{
	for (size_t k = 0; k < conditions->body_count; k++) {
		free(conditions->bodies[k].motion.waypoints);
		free(conditions->bodies[k].motion.table_end);
	}
	free(conditions->bodies);
	memset(conditions, 0, sizeof *conditions);
}

bool cyl_conditions_extend(struct cyl_conditions *conditions, size_t count, struct cyl_error *error)
{
	if (count <= conditions->body_count)
		return true;

	struct cyl_boundary *bodies = realloc(conditions->bodies, count * sizeof *bodies);

	if (!bodies)
		return cyl_out_of_memory(error);
	conditions->bodies = bodies;
	while (conditions->body_count < count)
		bodies[conditions->body_count++] = (struct cyl_boundary){ 0 };
	return true;
}

static double given_or(double value, double otherwise)
{
	return isnan(value) ? otherwise : value;
}

void cyl_conditions_set_fluid(struct cyl_conditions *conditions, struct cyl_fluid fluid,
			      double diameter, const struct cyl_conditions *earlier)
{
	struct cyl_conditions usual = { .stream_speed = !isnan(fluid.re),
					.dref = diameter,
					.uref = 1 };

	if (isnan(fluid.re) && isnan(fluid.nu) && earlier->body_count > 0)
		usual = *earlier;
	if (fluid.stream_speed > 0)
		usual.uref = fluid.stream_speed;
	conditions->stream_speed = given_or(fluid.stream_speed, usual.stream_speed);
	conditions->stream_angle = given_or(fluid.stream_angle, usual.stream_angle);
	conditions->dref = given_or(fluid.dref, usual.dref);
	conditions->uref = given_or(fluid.uref, usual.uref);
	conditions->nu = isnan(fluid.re) ? given_or(fluid.nu, usual.nu)
					 : conditions->uref * conditions->dref / fluid.re;
}

double cyl_conditions_viscosity(const struct cyl_conditions *conditions)
{
	return conditions->nu > 0 ? conditions->nu : 1;
}

static void write_real(struct cyl_record *record, size_t k, const char *name, double value)
{
	if (value != 0)
		cyl_record_set_real(record, cyl_body_key(k, name).text, value);
}

static void write_rows(struct cyl_record *record, size_t k, const char *name, size_t count,
		       const void *rows)
{
	if (count > 0)
		cyl_record_add_matrix(record, cyl_body_key(k, name).text, count, ROW, rows);
}

struct cyl_record *cyl_conditions_to_record(const struct cyl_conditions *conditions)
{
	struct cyl_record *record = cyl_record_new("conditions");

	cyl_record_set_real(record, "nu", conditions->nu);
	cyl_record_set_real(record, "stream_speed", conditions->stream_speed);
	cyl_record_set_real(record, "stream_angle", conditions->stream_angle);
	cyl_record_set_real(record, "dref", conditions->dref);
	cyl_record_set_real(record, "uref", conditions->uref);
	cyl_record_set_real(record, "bodies", (double)conditions->body_count);
	for (size_t k = 0; k < conditions->body_count; k++) {
		const struct cyl_motion *motion = &conditions->bodies[k].motion;

		write_real(record, k, "slip_length", conditions->bodies[k].slip_length);
		write_real(record, k, "u", motion->u);
		write_real(record, k, "v", motion->v);
		write_real(record, k, "spin", motion->spin);
		write_rows(record, k, "shakes", motion->shake_count, motion->shakes);
		write_rows(record, k, "rocks", motion->rock_count, motion->rocks);
		write_rows(record, k, "waypoints", motion->waypoint_count, motion->waypoints);
		if (motion->table_end)
			cyl_record_set_text(record, cyl_body_key(k, "table_end").text,
					    motion->table_end);
	}
	return record;
}

static double read_real(const struct cyl_record *record, size_t k, const char *name)
{
	return cyl_record_real(record, cyl_body_key(k, name).text, 0);
}

static size_t count_rows(const struct cyl_record *record, size_t k, const char *name)
{
	return (cyl_record_count(record, cyl_body_key(k, name).text) + ROW - 1) / ROW;
}

static bool read_rows(const struct cyl_record *record, size_t k, const char *name, size_t count,
		      void *rows)
{
	const double *values = cyl_record_finite(record, cyl_body_key(k, name).text, count * ROW);

	if (values)
		memcpy(rows, values, count * ROW * sizeof *values);
	return values || count == 0;
}

static bool read_harmonics(const struct cyl_record *record, size_t k, const char *name,
			   size_t *count, struct cyl_harmonic *harmonics)
{
	*count = count_rows(record, k, name);

	bool ok = *count <= CYL_MAX_HARMONICS && read_rows(record, k, name, *count, harmonics);

	for (size_t i = 0; ok && i < *count; i++)
		ok = harmonics[i].frequency > 0;
	return ok;
}

static bool read_table(const struct cyl_record *record, size_t k, struct cyl_motion *motion)
{
	const char *end = cyl_record_text(record, cyl_body_key(k, "table_end").text);
	const size_t count = count_rows(record, k, "waypoints");

	if (count == 0)
		return true;
	motion->waypoint_count = count;
	motion->waypoints = calloc(count, sizeof *motion->waypoints);
	motion->table_end = end ? strdup(end) : NULL;

	bool ok = count >= 2 && motion->waypoints &&
		  read_rows(record, k, "waypoints", count, motion->waypoints);

	for (size_t i = 1; ok && i < count; i++)
		ok = motion->waypoints[i].t > motion->waypoints[i - 1].t;
	return ok;
}

static bool read_boundary(const struct cyl_record *record, size_t k, struct cyl_boundary *boundary)
{
	struct cyl_motion *motion = &boundary->motion;

	boundary->slip_length = read_real(record, k, "slip_length");
	motion->u = read_real(record, k, "u");
	motion->v = read_real(record, k, "v");
	motion->spin = read_real(record, k, "spin");
	return boundary->slip_length >= 0 && isfinite(motion->u + motion->v + motion->spin) &&
	       read_harmonics(record, k, "shakes", &motion->shake_count, motion->shakes) &&
	       read_harmonics(record, k, "rocks", &motion->rock_count, motion->rocks) &&
	       read_table(record, k, motion);
}

static bool read_fluid(const struct cyl_record *record, struct cyl_conditions *fluid)
{
	fluid->nu = cyl_record_real(record, "nu", NAN);
	fluid->stream_speed = cyl_record_real(record, "stream_speed", 0);
	fluid->stream_angle = cyl_record_real(record, "stream_angle", 0);
	fluid->dref = cyl_record_real(record, "dref", NAN);
	fluid->uref = cyl_record_real(record, "uref", NAN);
	return fluid->nu >= 0 && fluid->stream_speed >= 0 && fluid->dref > 0 && fluid->uref > 0 &&
	       isfinite(fluid->nu + fluid->stream_speed + fluid->stream_angle + fluid->dref +
			fluid->uref);
}

bool cyl_conditions_read(struct cyl_conditions *conditions, const struct cyl_record *record,
			 struct cyl_error *error)
{
	size_t count;

	cyl_conditions_clear(conditions);

	bool ok = cyl_record_size(record, "bodies", CYL_MAX_BODIES, &count) && count > 0 &&
		  read_fluid(record, conditions);

	if (!cyl_conditions_extend(conditions, count, error))
		return false;
	for (size_t k = 0; ok && k < count; k++)
		ok = read_boundary(record, k, &conditions->bodies[k]);
	return ok ||
	       cyl_fail(error, "the conditions record has a value that is missing or out of range");
}
