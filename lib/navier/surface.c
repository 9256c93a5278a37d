#include <complex.h> /* before fftw3.h, which then uses C's complex type */
#include <fftw3.h>
#include <stdlib.h>

#include "surface.h"

struct surface {
	struct cyl_wall *wall;
	double complex *modes;
	fftw_plan plan;
};

/*
 * The momentum equation along the wall gives the head from the wall's flux of vorticity, which
 * would need a one-sided difference. Green's theorem with r^-n trades that for an integral:
 *
 *	head_n = i nu omega_n + (integral of r^-n (psi_xi + i psi_theta) omega dxi)_n,
 *
 * plus, in mode 1, the added mass of the body's acceleration. Mode 0 is the integral alone, by the
 * radial momentum equation, plus the head far away.
 */
void cyl_surface_modes(const struct march *march, double t, struct pack *omega, struct pack *head)
{
	const struct drive *drive = march->drive;
	const struct instant now = cyl_drive_at(drive, t);
	double weights[LEVELS];

	cyl_march_weights(march, t, 0, weights);
	for (size_t p = 0; p < march->grid->row[0].packs; p++) {
		omega[p] = head[p] = (struct pack){ 0 };
		for (size_t k = 0; k < march->level_count; k++) {
			add_real_multiple(&omega[p], weights[k],
					  &march->level[k].omega[p * march->grid->stride]);
			add_real_multiple(&head[p], weights[k], &march->level[k].head[p]);
		}
		head[p].re -= drive->nu * omega[p].im;
		head[p].im += drive->nu * omega[p].re;
	}
	set_mode(head, 0, creal(mode_of(head, 0) + now.onset * conj(now.onset) / 2));
	add_to_mode(head, 1, conj(now.acceleration) / 2);
}

struct surface *cyl_surface_new(void)
{
	return calloc(1, sizeof(struct surface));
}

static void release(struct surface *surface)
{
	cyl_wall_free(surface->wall);
	fftw_destroy_plan(surface->plan);
	fftw_free(surface->modes);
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
	surface->modes = fftw_alloc_complex(count / 2 + 1);
	if (surface->wall && surface->modes)
		surface->plan = fftw_plan_dft_c2r_1d((int)count, surface->modes, surface->wall->p,
						     FFTW_ESTIMATE | FFTW_UNALIGNED);
	return surface->plan;
}

static void synthesise(struct surface *surface, const struct pack *row, size_t modes,
		       double *values)
{
	for (size_t n = 0; n <= surface->wall->count / 2; n++)
		surface->modes[n] = n < modes ? mode_of(row, n) : 0;
	fftw_execute_dft_c2r(surface->plan, surface->modes, values);
}

const struct cyl_wall *cyl_surface_wall(struct surface *surface, const struct march *march,
					double t)
{
	const struct drive *drive = march->drive;
	const struct cyl_mesh *mesh = &drive->problem->mesh;
	const double radius = drive->radius;
	const size_t modes = march->grid->row[0].packs * LANES;
	struct pack omega[MAX_PACKS];
	struct pack head[MAX_PACKS];

	if (!resize(surface, more(mesh->nodes, 2 * modes)))
		return NULL;

	struct cyl_wall *wall = surface->wall;

	cyl_surface_modes(march, t, omega, head);
	synthesise(surface, omega, modes, wall->omega);
	synthesise(surface, head, modes, wall->p);
	cyl_wall_set_circle(wall, radius, drive->axis);
	wall->t = t;
	wall->body = 1;
	wall->place = cyl_drive_pose(drive, t, 0);
	wall->place.x += mesh->bodies[0].x;
	wall->place.y += mesh->bodies[0].y;
	wall->velocity = cyl_drive_pose(drive, t, 1);
	for (size_t i = 0; i < wall->count; i++) {
		const double slip = drive->slip * (wall->omega[i] - 2 * wall->velocity.angle);
		const double speed = wall->velocity.angle + slip;

		wall->slip[i] = radius * slip;
		wall->p[i] = radius * radius * (wall->p[i] - speed * speed / 2);
	}
	return wall;
}
