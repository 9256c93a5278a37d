#include <complex.h> /* before fftw3.h, which then uses C's complex type */
#include <fftw3.h>
#include <stdlib.h>
#include <string.h>

#include "surface.h"

struct surface {
	struct cyl_wall *wall;
	double complex *values;
	fftw_plan plan;
};

/*
 * On the wall the momentum equation along it reads
 *
 *	d(head)/dtheta = nu omega_xi - d(u_theta)/dt - (the body's acceleration) . e_theta.
 */
void cyl_surface_modes(const struct march *march, double t, struct pack *omega, struct pack *head)
{
	const struct drive *drive = march->drive;
	const struct instant now = cyl_drive_at(drive, t);
	double value[LEVELS];
	double rate[LEVELS];
	double mean = creal(now.onset * conj(now.onset)) / 2;

	cyl_march_weights(march, t, 0, value);
	cyl_march_weights(march, t, 1, rate);
	for (size_t p = 0; p < march->grid->row[0].packs; p++) {
		struct pack gradient = { 0 };
		lanes n = MODE_NUMBERS(p);

		omega[p] = gradient;
		for (size_t k = 0; k < march->level_count; k++) {
			const struct pack *field = march->level[k].omega;
			struct pack slope;

			radial_slope(march->grid, field, 0, p, &slope);
			add_real_multiple(&omega[p], value[k], &field[p]);
			add_real_multiple(&gradient, drive->nu * value[k], &slope);
			add_real_multiple(&gradient, -drive->slip * rate[k], &field[p]);
		}
		n[0] += p == 0;
		head[p] = (struct pack){ gradient.im / n, -gradient.re / n };
	}
	for (size_t k = 0; k < march->level_count; k++)
		mean += value[k] * march->level[k].head;
	set_mode(head, 0, mean);
	add_to_mode(head, 1, -conj(now.acceleration) / 2);
}

struct surface *cyl_surface_new(void)
{
	return calloc(1, sizeof(struct surface));
}

static void release(struct surface *surface)
{
	cyl_wall_free(surface->wall);
	fftw_destroy_plan(surface->plan);
	fftw_free(surface->values);
	*surface = (struct surface){ 0 };
}

void cyl_surface_free(struct surface *surface)
{
	if (surface)
		release(surface);
	free(surface);
}

static bool resize(struct surface *surface, size_t count)
{
	struct cyl_error ignored;

	if (surface->plan && surface->wall->count == count)
		return true;
	release(surface);
	surface->wall = cyl_wall_new(count, &ignored);
	surface->values = fftw_alloc_complex(count);
	if (surface->wall && surface->values)
		surface->plan = fftw_plan_dft_1d((int)count, surface->values, surface->values,
						 FFTW_BACKWARD, FFTW_ESTIMATE);
	return surface->plan;
}

/* Sets the values to omega + i head. Modes that the nodes cannot hold are left out. */
static void synthesise(struct surface *surface, const struct march *march, double t)
{
	const size_t count = surface->wall->count;
	struct pack omega[MAX_PACKS];
	struct pack head[MAX_PACKS];

	cyl_surface_modes(march, t, omega, head);
	memset(surface->values, 0, count * sizeof *surface->values);
	for (size_t n = 0; n < march->grid->row[0].packs * LANES && 2 * n < count; n++) {
		surface->values[n] = mode_of(omega, n) + I * mode_of(head, n);
		if (n > 0)
			surface->values[count - n] =
				conj(mode_of(omega, n)) + I * conj(mode_of(head, n));
	}
	fftw_execute(surface->plan);
}

const struct cyl_wall *cyl_surface_wall(struct surface *surface, const struct march *march,
					double t)
{
	const struct drive *drive = march->drive;
	const struct cyl_mesh *mesh = &drive->problem->mesh;
	const double radius = drive->radius;

	if (!resize(surface, mesh->nodes ? mesh->nodes : 2 * march->grid->row[0].packs * LANES))
		return NULL;
	synthesise(surface, march, t);

	struct cyl_wall *wall = surface->wall;

	cyl_wall_set_circle(wall, radius, drive->axis);
	wall->t = t;
	wall->body = 1;
	wall->place = cyl_drive_pose(drive, t, 0);
	wall->place.x += mesh->bodies[0].x;
	wall->place.y += mesh->bodies[0].y;
	wall->velocity = cyl_drive_pose(drive, t, 1);
	for (size_t i = 0; i < wall->count; i++) {
		const double omega = creal(surface->values[i]);
		const double slip = drive->slip * (omega - 2 * wall->velocity.angle);
		const double speed = wall->velocity.angle + slip;

		wall->omega[i] = omega;
		wall->slip[i] = radius * slip;
		wall->p[i] = radius * radius * (cimag(surface->values[i]) - speed * speed / 2);
	}
	return wall;
}
