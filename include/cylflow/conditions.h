/* The conditions of a problem: the fluid, the stream, and what each wall does. */
#ifndef CYLFLOW_CONDITIONS_H
#define CYLFLOW_CONDITIONS_H

#include <cylflow/motion.h>
#include <cylflow/record.h>

struct cyl_boundary {
	struct cyl_motion motion;
	double slip_length; /* Navier's; infinite for a shear-free wall */
};

struct cyl_conditions {
	double nu;           /* 0 for Stokes flow, where mu = 1 */
	double stream_speed; /* far from the bodies */
	double stream_angle; /* radians; drag is along it, even in still fluid */
	double dref, uref;   /* the D and U of Re, St and the coefficients */
	size_t body_count;
	struct cyl_boundary *bodies; /* owned, with their motion tables */
};

/* Frees the bodies, and leaves the conditions as they start: { 0 }. */
void cyl_conditions_clear(struct cyl_conditions *conditions);

/* Adds fixed no-slip walls until there are at least `count` bodies. */
bool cyl_conditions_extend(struct cyl_conditions *conditions, size_t count,
			   struct cyl_error *error);

/* The fluid as a user states it. What is not given is NaN. */
struct cyl_fluid {
	double re, nu;
	double stream_speed, stream_angle;
	double dref, uref;
};

/*
 * Completes a fluid and puts it in the conditions. `diameter` is that of body 1. A fluid with
 * neither Re nor nu takes what it lacks from the `earlier` conditions, if those have bodies.
 */
void cyl_conditions_set_fluid(struct cyl_conditions *conditions, struct cyl_fluid fluid,
			      double diameter, const struct cyl_conditions *earlier);

/* The dynamic viscosity. Density is 1. */
double cyl_conditions_viscosity(const struct cyl_conditions *conditions);

struct cyl_record *cyl_conditions_to_record(const struct cyl_conditions *conditions);

/* Replaces what the conditions held. */
bool cyl_conditions_read(struct cyl_conditions *conditions, const struct cyl_record *record,
			 struct cyl_error *error);

#endif
