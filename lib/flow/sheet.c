/*
 * The trapezoidal rule serves a few spacings away. Nearer, the sheet is a chain of Gauss panels,
 * each of which is halved for as long as the point is close to it.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geometry/plane.h"
#include "linalg/gauss.h"
#include "linalg/stencil.h"
#include "sheet.h"

/* A panel spans two spacings. After the most halvings it is about as short as rounding allows. */
enum { PANEL = 10, MOST_HALVINGS = 36 };

/* A few parts of each length are close to a point. In a damaged record all of them may be. */
enum { MOST_PARTS = 16 * MOST_HALVINGS };

/* For 1e-13: the least distance from a node in its spacings, and from a panel in its lengths. */
static const double clear_of_node = 5.5, clear_of_panel = 1.25;

struct panel {
	struct patch patches[PANEL];
	int halvings;
};

struct sheet {
	size_t count;
	double side;
	double halving[2][PANEL][PANEL]; /* interpolates from a panel to each half */
	double shares[PANEL][PANEL];     /* the ratios of their quadrature weights */
	double reach;                    /* clear_of_panel, in lengths of the middle patch */
	struct panel *panels;
	struct patch patches[];
};

/* The integrals of lib/stokes/influence.c, before their constant factors. */
struct sums {
	double complex target;
	double psi;
	double complex drift, swirl, stress;
	double complex winding; /* of dz/r: the rule's answer for a density of 1 */
	struct patch nearest;
	double least; /* the square of its distance */
};

static void add_patches(struct sums *sums, const struct patch *patches, size_t count)
{
	for (const struct patch *patch = patches; patch < patches + count; patch++) {
		const double complex r = sums->target - patch->at;
		const double square = cyl_dot(r, r);

		if (square == 0)
			continue;

		const double logarithm = log(square);
		const double complex inverse = conj(r) * (1 / square);

		sums->psi += (cyl_cross(patch->force, r) - 2 * patch->circulation) * logarithm;
		sums->drift += patch->force * (logarithm + 1) - conj(patch->force * inverse) * r;
		sums->swirl += patch->circulation * inverse;
		sums->stress += patch->force * inverse;
		sums->winding += patch->dz * inverse;
		if (square < sums->least) {
			sums->least = square;
			sums->nearest = *patch;
		}
	}
}

/* Places are summed as offsets, which keeps their digits. The rest is scaled by `share`. */
static void accumulate(struct patch *sum, const struct patch *patch, double complex origin,
		       double weight, double share)
{
	sum->at += weight * (patch->at - origin);
	sum->dz += weight * share * patch->dz;
	sum->force += weight * share * patch->force;
	sum->circulation += weight * share * patch->circulation;
}

static bool is_close(const struct patch *patch, double complex target, double lengths)
{
	return cyl_dot(target - patch->at, target - patch->at) <
	       lengths * lengths * cyl_dot(patch->dz, patch->dz);
}

static struct panel half_of(const struct sheet *sheet, const struct panel *whole, int which)
{
	struct panel half = { .halvings = whole->halvings + 1 };

	for (size_t i = 0; i < PANEL; i++) {
		for (size_t j = 0; j < PANEL; j++)
			accumulate(&half.patches[i], &whole->patches[j], whole->patches[0].at,
				   sheet->halving[which][i][j], sheet->shares[i][j]);
		half.patches[i].at += whole->patches[0].at;
	}
	return half;
}

static void add_panel(const struct sheet *sheet, const struct panel *panel, struct sums *sums)
{
	struct panel waiting[MOST_HALVINGS + 1];
	size_t count = 1;
	size_t parts = 1;

	for (waiting[0] = *panel; count > 0; count--) {
		struct panel *last = &waiting[count - 1];

		while (last->halvings < MOST_HALVINGS && parts < MOST_PARTS &&
		       is_close(&last->patches[PANEL / 2], sums->target, sheet->reach)) {
			last[1] = half_of(sheet, last, 1);
			last[0] = half_of(sheet, last, 0);
			last = &waiting[count++];
			parts++;
		}
		add_patches(sums, last->patches, PANEL);
	}
}

/*
 * The kernels 1/r err most by the nearest patch, and in proportion to the density there. The
 * integral of a constant density is known, so that error can be taken out.
 */
void cyl_sheet_add(const struct sheet *sheet, double complex at, struct stokes_flow *flow)
{
	struct sums sums = { .target = at, .nearest = sheet->patches[0], .least = INFINITY };
	bool close = false;

	for (size_t i = 0; i < sheet->count && !close; i++)
		close = is_close(&sheet->patches[i], at, clear_of_node);
	if (close) {
		for (size_t i = 0; i < sheet->count / 2; i++)
			add_panel(sheet, &sheet->panels[i], &sums);

		const double complex excess =
			(sums.winding - (sheet->side > 0 ? 0 : -2 * CYL_PI * I)) / sums.nearest.dz;

		sums.stress -= excess * sums.nearest.force;
		sums.swirl -= excess * sums.nearest.circulation;
	} else {
		add_patches(&sums, sheet->patches, sheet->count);
	}
	flow->psi += sheet->side * sums.psi / (8 * CYL_PI);
	flow->velocity += sheet->side * (sums.drift + 4 * I * conj(sums.swirl)) / (8 * CYL_PI);
	flow->stress -= sheet->side * I * sums.stress / (2 * CYL_PI);
}

/* Patch g of every panel, by trigonometric interpolation at `place` spacings into the panel. */
static void interpolate(struct sheet *sheet, size_t g, double place, double share, double *cardinal)
{
	const size_t count = sheet->count;
	const double n = (double)count;

	for (size_t m = 0; m < count; m++) {
		const double offset = place - (m > count / 2 ? (double)m - n : (double)m);

		cardinal[m] =
			(m % 2 ? -1 : 1) * sin(CYL_PI * place) / (n * tan(CYL_PI * offset / n));
	}
	for (size_t first = 0; first < count; first += 2) {
		struct patch *patch = &sheet->panels[first / 2].patches[g];
		const double complex origin = sheet->patches[first].at;

		for (size_t j = 0; j < count; j++)
			accumulate(patch, &sheet->patches[j], origin,
				   cardinal[j >= first ? j - first : j + count - first], share);
		patch->at += origin;
	}
}

struct sheet *cyl_sheet_new(const struct patch *patches, size_t count, double side)
{
	struct sheet *sheet = calloc(1, sizeof *sheet + count * sizeof *patches);
	struct panel *panels = calloc(count / 2, sizeof *panels);
	double *cardinal = calloc(count, sizeof *cardinal);
	double nodes[PANEL];
	double weights[PANEL];

	if (!sheet || !panels || !cardinal) {
		free(sheet);
		free(panels);
		free(cardinal);
		return NULL;
	}
	cyl_gauss_rule(PANEL, nodes, weights);
	*sheet = (struct sheet){ .count = count,
				 .side = side,
				 .reach = clear_of_panel / weights[PANEL / 2],
				 .panels = panels };
	memcpy(sheet->patches, patches, count * sizeof *patches);
	for (size_t i = 0; i < PANEL; i++) {
		cyl_stencil(nodes, PANEL, nodes[i] / 2, 0, sheet->halving[0][i]);
		cyl_stencil(nodes, PANEL, (1 + nodes[i]) / 2, 0, sheet->halving[1][i]);
		for (size_t j = 0; j < PANEL; j++)
			sheet->shares[i][j] = weights[i] / (2 * weights[j]);
		interpolate(sheet, i, 2 * nodes[i], 2 * weights[i], cardinal);
	}
	free(cardinal);
	return sheet;
}

void cyl_sheet_free(struct sheet *sheet)
{
	if (sheet)
		free(sheet->panels);
	free(sheet);
}
