/*
 * Two real functions go through each complex transform, as its real and imaginary parts. A pair
 * of rows then takes five: both vorticities, and for each row its velocity out and its fluxes back.
 */
#include <complex.h> /* before fftw3.h, which then uses C's complex type */
#include <fftw3.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "advection.h"

/* Lengths that FFTW does well without measuring, which would make runs unrepeatable. */
static const size_t lengths[] = { 32,   48,   64,   80,   96,   128,  160,  200,
				  256,  320,  400,  512,  640,  768,  1024, 1280,
				  1536, 2048, 2560, 3200, 4096, 5120, 6144 };

enum { LENGTHS = CYL_COUNT(lengths), LONGEST = 3 * MAX_PACKS * LANES };

/* The most that the seven-point slope makes of any wave, per row. */
static const double top_wavenumber = 1.586;

struct transform {
	size_t length;
	fftw_plan to_points, to_modes;
};

struct transforms {
	struct transform by_length[LENGTHS];
	double complex *spectrum; /* with one more entry, where mode -0 lands */
	double complex *vorticity, *velocity;
};

/* N modes need 3N - 2 points for their products to be free of aliases. */
static size_t packs_within(size_t length)
{
	return (length + 2) / 3 / LANES;
}

static size_t length_index(size_t packs)
{
	size_t i = 0;

	while (i + 1 < LENGTHS && packs_within(lengths[i]) < packs)
		i++;
	return i;
}

size_t cyl_more_packs(size_t packs)
{
	return packs_within(lengths[length_index(packs + 1)]);
}

struct transforms *cyl_transforms_new(void)
{
	struct transforms *transforms = calloc(1, sizeof *transforms);

	if (!transforms)
		return NULL;
	transforms->spectrum = fftw_alloc_complex(LONGEST + 1);
	transforms->vorticity = fftw_alloc_complex(LONGEST);
	transforms->velocity = fftw_alloc_complex(LONGEST);
	if (transforms->spectrum && transforms->vorticity && transforms->velocity)
		return transforms;
	cyl_transforms_free(transforms);
	return NULL;
}

void cyl_transforms_free(struct transforms *transforms)
{
	if (!transforms)
		return;
	for (size_t i = 0; i < LENGTHS; i++) {
		fftw_destroy_plan(transforms->by_length[i].to_points);
		fftw_destroy_plan(transforms->by_length[i].to_modes);
	}
	fftw_free(transforms->spectrum);
	fftw_free(transforms->vorticity);
	fftw_free(transforms->velocity);
	free(transforms);
}

bool cyl_transforms_prepare(struct transforms *transforms, const struct grid *grid)
{
	const unsigned flags = FFTW_ESTIMATE | FFTW_DESTROY_INPUT;

	for (size_t j = 0; j < grid->rows; j++) {
		const size_t i = length_index(grid->row[j].packs);
		struct transform *transform = &transforms->by_length[i];

		if (transform->length > 0)
			continue;
		transform->length = lengths[i];
		transform->to_points = fftw_plan_dft_1d((int)lengths[i], transforms->spectrum,
							transforms->velocity, FFTW_BACKWARD, flags);
		transform->to_modes = fftw_plan_dft_1d((int)lengths[i], transforms->velocity,
						       transforms->spectrum, FFTW_FORWARD, flags);
		if (!transform->to_points || !transform->to_modes)
			return false;
	}
	return true;
}

/* Puts pack p of the real functions a and b into the spectrum of a + i b, at both n and -n. */
static inline void join(double complex *spectrum, size_t length, size_t p, const struct pack *a,
			const struct pack *b)
{
	const struct pack up = { a->re - b->im, a->im + b->re };
	const struct pack down = { a->re + b->im, b->re - a->im };
	lanes *rising = (lanes *)(spectrum + LANES * p);
	lanes *falling = (lanes *)(spectrum + length - LANES * p - (LANES - 1));

	rising[0] = (lanes){ up.re[0], up.im[0], up.re[1], up.im[1] };
	rising[1] = (lanes){ up.re[2], up.im[2], up.re[3], up.im[3] };
	falling[0] = (lanes){ down.re[3], down.im[3], down.re[2], down.im[2] };
	falling[1] = (lanes){ down.re[1], down.im[1], down.re[0], down.im[0] };
}

/* The inverse of that, with the transform's factor taken out. */
static inline void split(const double complex *spectrum, size_t length, size_t p, struct pack *a,
			 struct pack *b)
{
	const lanes *x = (const lanes *)(spectrum + LANES * p);
	const lanes *y = (const lanes *)(spectrum + length - LANES * p - (LANES - 1));
	const lanes up_re = { x[0][0], x[0][2], x[1][0], x[1][2] };
	const lanes up_im = { x[0][1], x[0][3], x[1][1], x[1][3] };
	const lanes down_re = { y[1][2], y[1][0], y[0][2], y[0][0] };
	const lanes down_im = { y[1][3], y[1][1], y[0][3], y[0][1] };
	const double scale = 0.5 / (double)length;

	a->re = scale * (up_re + down_re);
	a->im = scale * (up_im - down_im);
	b->re = scale * (up_im + down_im);
	b->im = scale * (down_re - up_re);
}

static void to_points(const struct transform *transform, size_t packs, double complex *spectrum,
		      double complex *points)
{
	const size_t modes = packs * LANES;

	memset(spectrum + modes, 0, (transform->length + 1 - 2 * modes) * sizeof *spectrum);
	fftw_execute_dft(transform->to_points, spectrum, points);
}

/* The spectrum of psi_theta + i psi_xi on row j. */
static void join_velocity(double complex *spectrum, size_t length, const struct grid *grid,
			  const struct kinematics *flow, size_t j)
{
	const struct row *row = &grid->row[j];
	const struct pack *psi = flow->psi + j * grid->stride;

	for (size_t p = 0; p < row->packs; p++) {
		const lanes n = MODE_NUMBERS(p);
		const struct pack around = { -n * psi[p].im, n * psi[p].re };
		struct pack across;

		radial_slope(grid, flow->psi, j, p, &across);
		join(spectrum, length, p, &around, j > 0 ? &across : &flow->wall_slope[p]);
	}
	if (j == 0)
		return;

	const double complex around = I * flow->potential * (row->r - 1 / row->r);
	const double complex across = flow->potential * (row->r + 1 / row->r);

	spectrum[0] += I * flow->vortex;
	spectrum[1] += around + I * across;
	spectrum[length - 1] += conj(around) + I * conj(across);
}

static double top_frequency(const struct row *row, const double complex *velocity, size_t length)
{
	const double across = top_wavenumber / row->h;
	const double around = (double)(row->packs * LANES - 1);
	double top = 0;

	for (size_t i = 0; i < length; i++) {
		const double frequency =
			across * fabs(creal(velocity[i])) + around * fabs(cimag(velocity[i]));

		top = frequency > top ? frequency : top;
	}
	return top / (row->r * row->r);
}

/* Multiplies by the real part of the vorticities, or by the imaginary part for an odd row. */
static void multiply(double complex *velocity, const double complex *vorticity, size_t length,
		     bool odd)
{
	lanes *product = (lanes *)velocity;
	const lanes *w = (const lanes *)vorticity;

	for (size_t i = 0; !odd && i < length / 2; i++)
		product[i] *= (lanes){ w[i][0], w[i][0], w[i][2], w[i][2] };
	for (size_t i = 0; odd && i < length / 2; i++)
		product[i] *= (lanes){ w[i][1], w[i][1], w[i][3], w[i][3] };
}

CYL_KERNEL void cyl_advection_fluxes(struct transforms *transforms, const struct grid *grid,
				     const struct kinematics *flow, const struct fluxes *fluxes,
				     double *frequency)
{
	double complex *spectrum = transforms->spectrum;
	double complex *velocity = transforms->velocity;

	if (frequency)
		*frequency = 0;
	for (size_t j = 0; j < grid->rows; j++) {
		const size_t packs = grid->row[j].packs;
		const size_t start = j * grid->stride;
		const struct transform *transform = &transforms->by_length[length_index(packs)];
		const size_t length = transform->length;

		if (j % 2 == 0) {
			for (size_t p = 0; p < packs; p++)
				join(spectrum, length, p, &flow->omega[start + p],
				     &flow->omega[start + grid->stride + p]);
			to_points(transform, packs, spectrum, transforms->vorticity);
		}
		join_velocity(spectrum, length, grid, flow, j);
		to_points(transform, packs, spectrum, velocity);
		if (frequency)
			*frequency =
				fmax(*frequency, top_frequency(&grid->row[j], velocity, length));
		multiply(velocity, transforms->vorticity, length, j % 2);
		fftw_execute(transform->to_modes);
		spectrum[length] = spectrum[0];
		for (size_t p = 0; p < packs; p++)
			split(spectrum, length, p, &fluxes->outward[start + p],
			      &fluxes->clockwise[start + p]);
	}
}

CYL_KERNEL void cyl_advection_divergence(const struct grid *grid, const struct pack *a,
					 const struct pack *b, double sign, struct pack *result)
{
	for (size_t j = 1; j < grid->rows; j++) {
		const double h = grid->row[j].h;
		const size_t start = j * grid->stride;

		for (size_t p = 0; p < grid->row[j].packs; p++) {
			const lanes n = sign * MODE_NUMBERS(p);
			struct pack slope;

			radial_slope(grid, a, j, p, &slope);
			result[start + p].re = -h * (slope.re - n * b[start + p].im);
			result[start + p].im = -h * (slope.im + n * b[start + p].re);
		}
	}
}
