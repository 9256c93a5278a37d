/* The flow of a state that holds polynomials on triangles, in units and axes of its own. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "evaluator.h"
#include "patchwork.h"

struct triangles {
	struct cyl_evaluator evaluator;
	struct cyl_patchwork *patchwork;
	struct cyl_onset onset;
	double length, speed;
	double complex axis; /* a unit vector */
	double complex body; /* the centre of body 1 */
	double body_psi;
	double rim; /* the radius at which the triangles end */
	bool small; /* it is a disturbance, and holds its pressure in place of the head */
};

/* Beyond the triangles the disturbance is that of a source and a vortex, with no wake. */
static struct cyl_sample beyond(const struct triangles *triangles, double complex z)
{
	const double share = triangles->rim / cabs(z);
	const double stream = triangles->onset.stream;
	struct cyl_sample sample;

	cyl_patchwork_at(triangles->patchwork, share * z, &sample);
	return (struct cyl_sample){
		.psi = sample.psi + cimag(conj(share * z) * (sample.u + I * sample.v)) * log(share),
		.u = share * sample.u,
		.v = share * sample.v,
		.p = stream * stream / 2,
	};
}

static void sample(const struct cyl_evaluator *evaluator, double x, double y,
		   struct cyl_sample *sample)
{
	const struct triangles *triangles = (const struct triangles *)evaluator;
	const double complex z =
		triangles->body + (x + I * y) * conj(triangles->axis) / triangles->length;
	const double speed = triangles->speed;
	double complex velocity;
	const double psi = cyl_onset_at(&triangles->onset, z, 0, &velocity);
	struct cyl_sample own;

	if (!cyl_patchwork_at(triangles->patchwork, z, &own))
		own = beyond(triangles, z);
	velocity = (velocity + own.u + I * own.v) * triangles->axis * speed;
	*sample = (struct cyl_sample){
		.psi = (psi + own.psi - triangles->body_psi) * speed * triangles->length,
		.omega = own.omega * speed / triangles->length,
		.u = creal(velocity),
		.v = cimag(velocity),
		.p = own.p * speed * speed -
		     (triangles->small ? 0 : creal(velocity * conj(velocity)) / 2),
	};
}

static void release(struct cyl_evaluator *evaluator)
{
	cyl_patchwork_free(((struct triangles *)evaluator)->patchwork);
	free(evaluator);
}

static bool read_scales(struct triangles *triangles, const struct cyl_record *state,
			struct cyl_error *error)
{
	const double *view = cyl_record_finite(state, "view", 4);

	triangles->length = cyl_record_real(state, "length", NAN);
	triangles->speed = cyl_record_real(state, "speed", NAN);
	triangles->axis = cexp(I * cyl_record_real(state, "axis", 0));
	triangles->body =
		cyl_record_real(state, "body_x", 0) + I * cyl_record_real(state, "body_y", 0);
	triangles->body_psi = cyl_record_real(state, "body_psi", 0);
	triangles->onset.stream = cyl_record_real(state, "stream", 0);
	triangles->rim = cyl_record_real(state, "rim", 0);
	if (!view || !(view[0] < view[1] && view[2] < view[3]) ||
	    !(triangles->length > 0 && triangles->speed > 0 && triangles->rim > 0) ||
	    !isfinite(triangles->length + triangles->speed + triangles->rim + triangles->body_psi +
		      triangles->onset.stream + cabs(triangles->axis + triangles->body)))
		return cyl_fail(error, "a state's scales or view are missing or out of range");
	triangles->evaluator.view = (struct cyl_window){ view[0], view[1], view[2], view[3] };
	return true;
}

struct cyl_evaluator *cyl_triangles_open(const struct cyl_problem *problem,
					 const struct cyl_record *state, struct cyl_error *error)
{
	const size_t count = cyl_record_count(state, "rotlets") / 3;
	const double *rotlets = cyl_record_finite(state, "rotlets", 3 * count);
	struct triangles *triangles = calloc(1, sizeof *triangles + 3 * count * sizeof *rotlets);

	(void)problem;
	if (!triangles) {
		cyl_out_of_memory(error);
		return NULL;
	}
	triangles->evaluator = (struct cyl_evaluator){ .sample = sample, .free = release };
	triangles->small = cyl_state_is_disturbance(state);
	if (rotlets)
		triangles->onset = (struct cyl_onset){
			.rotlet_count = count,
			.rotlets = memcpy(triangles + 1, rotlets, 3 * count * sizeof *rotlets),
		};
	if (!rotlets && cyl_record_array(state, "rotlets"))
		cyl_error_set(error, "a state's rotlets are not rows of three finite numbers");
	else if (read_scales(triangles, state, error))
		triangles->patchwork = cyl_patchwork_read(state, error);
	if (triangles->patchwork)
		return &triangles->evaluator;
	free(triangles);
	return NULL;
}
