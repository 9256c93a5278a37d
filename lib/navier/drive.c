#include <math.h>

#include "drive.h"
#include "problem/track.h"

/* A symmetric wake is unstable above about Re 46, and takes some 50 radii/U to show it. */
static const double shedding_re = 45, shedding_time = 50;

/*
 * The kick's duration in radii/U and its peak wall speed over U. Lasting most of a shedding period
 * brings on the limit cycle soonest; a stronger one would overshoot it, and swamp a plot of lift.
 */
static const double kick_duration = 10, kick_peak = 0.5;

static const struct cyl_motion *motion_of(const struct drive *drive)
{
	return &drive->problem->conditions.bodies[0].motion;
}

static double complex stream_of(const struct cyl_conditions *conditions)
{
	return conditions->stream_speed * cexp(I * conditions->stream_angle);
}

struct drive cyl_drive_of(const struct cyl_problem *problem, double axis)
{
	const struct cyl_conditions *conditions = &problem->conditions;
	const double radius = problem->mesh.bodies[0].radius;
	const double length = conditions->bodies[0].slip_length / radius;
	const double complex stream = stream_of(conditions);
	const struct cyl_motion_bounds bounds =
		cyl_motion_bounds(&conditions->bodies[0].motion, creal(stream), cimag(stream));

	return (struct drive){
		.problem = problem,
		.radius = radius,
		.axis = axis,
		.nu = conditions->nu / (radius * radius),
		.slip = length > 0 ? 1 / (2 + 1 / length) : 0,
		.onset_speed = bounds.speed / radius,
		.speed = fmax(bounds.speed / radius, bounds.spin),
		.pace = bounds.pace,
	};
}

void cyl_drive_remember(struct drive *drive, const struct drive *other)
{
	drive->speed = fmax(drive->speed, other->speed);
	drive->onset_speed = fmax(drive->onset_speed, other->onset_speed);
}

/* The spin is peak sin^4(phase), which starts and ends with three smooth derivatives. */
static double kick_at(const struct kick *kick, double t, int order)
{
	if (kick->peak == 0)
		return 0;

	const double pace = CYL_PI / kick->duration;
	const double phase = fmin(fmax(pace * (t - kick->start), 0), CYL_PI);
	const double s = phase < CYL_PI ? sin(phase) : 0;

	if (order == 0)
		return kick->peak / pace * (12 * phase - 8 * sin(2 * phase) + sin(4 * phase)) / 32;
	return kick->peak * s * s * s * (order == 1 ? s : 4 * pace * cos(phase));
}

struct cyl_pose cyl_drive_pose(const struct drive *drive, double t, int order)
{
	struct cyl_pose pose = cyl_motion_at(motion_of(drive), t, order);

	pose.angle += kick_at(&drive->kick, t, order);
	return pose;
}

struct instant cyl_drive_at(const struct drive *drive, double t)
{
	const struct cyl_conditions *conditions = &drive->problem->conditions;
	const struct cyl_pose rate = cyl_drive_pose(drive, t, 1);
	const struct cyl_pose change = cyl_drive_pose(drive, t, 2);
	const double complex to_frame = cexp(-I * drive->axis) / drive->radius;
	const double complex stream = conditions->stream_speed / drive->radius *
				      cexp(I * (conditions->stream_angle - drive->axis));

	return (struct instant){
		.onset = stream - (rate.x + I * rate.y) * to_frame,
		.acceleration = (change.x + I * change.y) * to_frame,
		.grip = (1 - 2 * drive->slip) * rate.angle,
		.grip_rate = (1 - 2 * drive->slip) * change.angle,
	};
}

double complex cyl_drive_mean_onset(const struct drive *drive)
{
	const struct cyl_motion *motion = motion_of(drive);
	double complex velocity = motion->u + I * motion->v;

	if (motion->waypoint_count > 0) {
		const struct cyl_pose mean =
			cyl_track_mean_rate(motion->waypoints, motion->waypoint_count);

		velocity += mean.x + I * mean.y;
	}
	return (stream_of(&drive->problem->conditions) - velocity) / drive->radius;
}

bool cyl_drive_needs_kick(const struct drive *drive, double until)
{
	const double complex onset = cyl_drive_mean_onset(drive);
	const double speed =
		cabs(onset) * (1 - 1e-12); /* rounding must not tip a case at a limit */

	return 2 * speed / drive->nu > shedding_re && speed * until > shedding_time &&
	       cyl_motion_is_in_line(motion_of(drive), carg(onset));
}

struct kick cyl_drive_kick(const struct drive *drive, double from)
{
	const double speed = drive->speed;

	if (speed == 0)
		return (struct kick){ 0 };
	return (struct kick){ from, kick_duration / speed, kick_peak * speed };
}
