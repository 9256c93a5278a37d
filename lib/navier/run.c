#include <math.h>
#include <stdio.h>

#include "knob.h"
#include "regrid.h"
#include "resolution.h"
#include "run.h"

enum { STEPS_A_REVIEW = 8 };
enum { LONG_STEP = LACKS_REACH << 1 };

static bool move_to(struct run *run, const struct layout *layout, struct cyl_error *error)
{
	struct march *march = run->march ? cyl_regrid(run->march, layout)
					 : cyl_march_new(layout, &run->drive, run->transforms);

	if (!march)
		return cyl_fail(error, "out of memory for a grid of %zu rows; raise --tol",
				layout->rows);
	cyl_march_free(run->march);
	run->march = march;
	cyl_march_prime(march, &run->frequency);
	return true;
}

bool cyl_run_start(struct run *run, double first_output, double duration, struct cyl_error *error)
{
	const struct spacing spacing =
		cyl_choose_spacing(&run->drive, run->course.tolerance, first_output);
	struct layout layout;

	if (run->march)
		cyl_respaced_layout(run->march->grid, &run->drive.problem->mesh, spacing, &layout);
	else
		cyl_first_layout(&run->drive, spacing, duration, &layout);
	if (!move_to(run, &layout, error))
		return false;
	run->course.impulse = run->march->level[0].t;
	run->course.settling = first_output;
	run->course.usual_step = 0;
	run->course.steps = 0;
	return true;
}

static double stable_step(const struct run *run)
{
	const double speed = 2 * run->drive.speed;

	return fmax(K("CFL", 0.7) / run->frequency, 0.1 * run->drive.nu / (speed * speed));
}

static double accurate_step(const struct run *run)
{
	const double ratio = run->course.tolerance / 1e-3;
	const double pace =
		fmax(run->drive.bounds.pace,
		     K("NAT", 1) * fmin(run->drive.speed,
					run->drive.speed * run->drive.speed / run->drive.nu));

	return fmin(stable_step(run) * fmin(1, pow(ratio, K("CP", 1 / 6.0))),
		    K("PACE", 0.08) * cbrt(ratio) / pace);
}

/* The steps after an impulse are a fixed share of the time since, and start short of any scale. */
static double starting_step(const struct run *run)
{
	const struct march *march = run->march;
	const double h = march->grid->row[0].h;
	const double age = march->level[0].t - run->course.impulse;
	const double shortest =
		K("S0", 0.1) * fmin(h * h / run->drive.nu, run->course.settling / 16);

	return K("GROW", 0.06) * cbrt(fmin(run->course.tolerance / 1e-3, 8)) * (age + shortest);
}

static void warn_once(struct run *run, unsigned troubles)
{
	static const char *const messages[] = {
		"the flow has more detail round the body than the grid's modes hold; raise NTHETA "
		"of cyl-mesh --grid, or leave it out",
		"the flow has more detail than the grid's radii hold; raise NR of cyl-mesh --grid, "
		"or leave it out",
		"vorticity has reached the edge of the grid; raise cyl-mesh --far, or leave it out",
		"--dt is longer than the step that the flow needs; lower it, or leave it out",
	};

	for (unsigned i = 0; i < CYL_COUNT(messages); i++)
		if (troubles & ~run->warned & (1U << i))
			cyl_warn(run->warnings, "from t = %.4g the forces may miss --tol: %s",
				 run->march->level[0].t, messages[i]);
	run->warned |= troubles;
}

static bool review_step(struct run *run, struct cyl_error *error)
{
	struct course *course = &run->course;
	const double longest = accurate_step(run);

	if (course->fixed_step > 0) {
		const double step = fmin(course->fixed_step, starting_step(run));

		course->usual_step = course->fixed_step;
		if (step > 2 * stable_step(run))
			return cyl_fail(error,
					"at t = %.4g, --dt %g is unstable; leave it out, or keep "
					"it below %.2g",
					run->march->level[0].t, course->fixed_step, longest);
		warn_once(run, step > 1.2 * longest ? LONG_STEP : 0);
	} else if (course->usual_step == 0 || course->usual_step > longest) {
		course->usual_step = 0.95 * longest;
	} else if (course->usual_step < 0.85 * longest) {
		course->usual_step = fmin(0.95 * longest, 1.2 * course->usual_step);
	}
	return true;
}

static bool is_settled(const struct run *run)
{
	return run->march->level[0].t >= run->course.impulse + run->course.settling;
}

static bool review_grid(struct run *run, struct cyl_error *error)
{
	struct layout layout;
	const struct survey survey =
		cyl_survey(run->march, run->course.tolerance, is_settled(run), &layout);

	warn_once(run, survey.unmended);
	if (K("VERB", 0) && survey.mended & LACKS_DENSITY)
		fprintf(stderr, "refine@%.3g ", run->march->level[0].t);
	return !survey.mended || move_to(run, &layout, error);
}

static bool is_finite(const struct march *march)
{
	double complex sum = mode_of(march->level[0].head, 0);

	for (size_t n = 0; n < march->grid->row[0].packs * LANES; n++)
		sum += mode_of(march->level[0].omega, n);
	return isfinite(creal(sum) + cimag(sum));
}

bool cyl_run_advance(struct run *run, struct cyl_error *error)
{
	struct course *course = &run->course;

	if (fmod(course->steps, STEPS_A_REVIEW) == 0 &&
	    !(review_grid(run, error) && review_step(run, error)))
		return false;

	const double t = run->march->level[0].t;
	const double step = fmin(course->usual_step, starting_step(run));

	course->steps++;
	cyl_march_step(run->march, step, run->drive.problem->mesh.far > 0 && is_settled(run),
		       fmod(course->steps, STEPS_A_REVIEW) == 0 ? &run->frequency : NULL);
	if (is_finite(run->march) && run->march->level[0].t > t)
		return true;
	return cyl_fail(
		error,
		"the run broke down at t = %.6g; lower --tol, and leave out --dt, --grid and --far",
		t);
}
