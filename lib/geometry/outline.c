#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "linalg/gauss.h"
#include "linalg/search.h"
#include "outline.h"
#include "plane.h"

/* Over the diameter. Forces change by about this share; a tenth of it costs a fifth more nodes. */
static const double usual_rounding = 1e-5;

/* In deviations: a Gaussian is below rounding error from here on. */
static const double gaussian_reach = 9;

/* A sweep at least halves the error of the slopes. */
enum { SWEEPS = 60 };

/* The curve is searched for crossings at about this many points, or at its own if they are more. */
enum { CROSSING_POINTS = 2000 };

static void measure_sides(struct cyl_outline *outline)
{
	const struct polygon *polygon = &outline->polygon;
	double start = 0;

	for (size_t i = 0; i < polygon->count; i++) {
		outline->cubics[i].term[0] = polygon->points[i] - polygon->points[0];
		outline->perimeter +=
			cabs(polygon->points[(i + 1) % polygon->count] - polygon->points[i]);
	}
	for (size_t i = 0; i < polygon->count; i++) {
		struct cubic *cubic = &outline->cubics[i];

		cubic->start = start;
		cubic->length =
			cabs(polygon->points[(i + 1) % polygon->count] - polygon->points[i]) /
			outline->perimeter;
		start += cubic->length;
	}
}

/* The slopes dz/du of one side: of its chord, and of the curve at its two ends. */
struct slopes {
	double complex chord, start, end;
};

/* Curvature is continuous at a smooth point. Next to a corner the cubic is a parabola. */
static void relax_slopes(const struct cyl_outline *outline, const bool *is_corner,
			 struct slopes *slopes)
{
	const size_t count = outline->polygon.count;

	for (size_t i = 0, back = count - 1; i < count; back = i++) {
		struct slopes *before = &slopes[back];
		struct slopes *after = &slopes[i];
		const double left = outline->cubics[back].length;
		const double right = outline->cubics[i].length;

		if (is_corner[i]) {
			before->end = 2 * before->chord - before->start;
			after->start = 2 * after->chord - after->end;
		} else {
			before->end = after->start = (right * (3 * before->chord - before->start) +
						      left * (3 * after->chord - after->end)) /
						     (2 * (left + right));
		}
	}
}

static void fit_cubics(struct cyl_outline *outline, const bool *is_corner, struct slopes *slopes)
{
	const size_t count = outline->polygon.count;

	for (size_t i = 0; i < count; i++) {
		const struct cubic *cubic = &outline->cubics[i];
		const double complex chord =
			(outline->cubics[(i + 1) % count].term[0] - cubic->term[0]) / cubic->length;

		slopes[i] = (struct slopes){ chord, chord, chord };
	}
	for (int sweep = 0; sweep < SWEEPS; sweep++)
		relax_slopes(outline, is_corner, slopes);
	for (size_t i = 0, back = count - 1; i < count; back = i++) {
		struct cubic *cubic = &outline->cubics[i];
		const double complex start = slopes[i].start - slopes[i].chord;
		const double complex end = slopes[i].end - slopes[i].chord;

		cubic->term[1] = slopes[i].start;
		cubic->term[2] = -(2 * start + end) / cubic->length;
		cubic->term[3] = (start + end) / (cubic->length * cubic->length);
		cubic->kink = slopes[i].start - slopes[back].end;
		cubic->bulge = fmax(cabs(start), cabs(end)) * cubic->length / 4;
		outline->corner_count += is_corner[i];
	}
}

static void centre_on_centroid(struct cyl_outline *outline)
{
	double nodes[5];
	double weights[CYL_COUNT(nodes)];
	double complex moment = 0;
	double area = 0;

	cyl_gauss_rule(CYL_COUNT(nodes), nodes, weights);
	for (size_t i = 0; i < outline->polygon.count; i++)
		for (size_t k = 0; k < CYL_COUNT(nodes); k++) {
			const struct cubic *cubic = &outline->cubics[i];
			const struct cyl_trace trace = cyl_outline_trace(
				outline, 0, cubic->start + nodes[k] * cubic->length);
			const double sector =
				cyl_cross(trace.at, trace.first) * weights[k] * cubic->length / 2;

			area += sector;
			moment += sector * trace.at * 2 / 3;
		}
	for (size_t i = 0; i < outline->polygon.count; i++)
		outline->cubics[i].term[0] -= moment / area;
	outline->centroid = outline->polygon.points[0] + moment / area;
}

struct reach {
	const struct cyl_outline *outline;
	double complex from;
};

static double minus_reach(const void *context, double turn)
{
	const struct reach *reach = context;

	return -cabs(cyl_outline_trace(reach->outline, 0, turn).at - reach->from);
}

/* From the two points that lie farthest apart, each end in turn slides away from the other. */
static void measure_diameter(struct cyl_outline *outline)
{
	const size_t count = outline->polygon.count;
	size_t ends[2] = { 0 };

	cyl_polygon_ends(&outline->polygon, ends);

	struct reach reach = { outline, outline->cubics[ends[1]].term[0] };

	for (int pass = 0; pass < 4; pass++) {
		const struct cubic *after = &outline->cubics[ends[pass % 2]];
		const struct cubic *before = &outline->cubics[(ends[pass % 2] + count - 1) % count];
		const double turn =
			cyl_least_place(minus_reach, &reach, after->start - before->length,
					after->start + after->length);

		outline->diameter = -minus_reach(&reach, turn);
		reach.from = cyl_outline_trace(outline, 0, turn).at;
	}
}

static bool check_curve(const struct cyl_outline *outline, struct cyl_error *error)
{
	const size_t parts = CROSSING_POINTS / outline->polygon.count + 1;
	struct polygon fine = { parts * outline->polygon.count, NULL };
	double complex where;

	fine.points = malloc(fine.count * sizeof *fine.points);
	if (!fine.points)
		return cyl_out_of_memory(error);
	for (size_t i = 0; i < fine.count; i++) {
		const struct cubic *cubic = &outline->cubics[i / parts];
		const double u = cubic->length * (double)(i % parts) / (double)parts;

		fine.points[i] =
			cyl_outline_trace(outline, 0, cubic->start + u).at + outline->centroid;
	}

	const bool crosses = cyl_polygon_crosses(&fine, &where);

	free(fine.points);
	return !crosses ||
	       cyl_fail(error,
			"the smooth curve through the outline crosses itself near "
			"(%g, %g); add points there, or join them straight with --corner 0",
			creal(where), cimag(where));
}

static bool draw_curve(struct cyl_outline *outline, struct cyl_error *error)
{
	bool *is_corner = calloc(outline->polygon.count, sizeof *is_corner);
	struct slopes *slopes = calloc(outline->polygon.count, sizeof *slopes);
	const bool ok = (is_corner && slopes) || cyl_out_of_memory(error);

	if (ok) {
		cyl_polygon_corners(&outline->polygon, outline->corner, is_corner);
		measure_sides(outline);
		fit_cubics(outline, is_corner, slopes);
		centre_on_centroid(outline);
		measure_diameter(outline);
	}
	free(is_corner);
	free(slopes);
	return ok && check_curve(outline, error);
}

static bool take_points(struct polygon *polygon, const double *points, struct cyl_error *error)
{
	double complex where;

	for (size_t i = 0; i < polygon->count; i++) {
		if (!(hypot(points[2 * i], points[2 * i + 1]) <= CYL_LARGEST))
			return cyl_fail(error, "point %zu of the outline lies beyond %g", i + 1,
					CYL_LARGEST);
		polygon->points[i] = points[2 * i] + I * points[2 * i + 1];
	}
	cyl_polygon_tidy(polygon);
	if (polygon->count < 3)
		return cyl_fail(error, "an outline needs three points that differ");
	if (cyl_polygon_crosses(polygon, &where))
		return cyl_fail(error,
				"the outline crosses or touches itself near (%g, %g); its points "
				"must go once round the body, in order, with digits enough to keep "
				"its sides apart",
				creal(where), cimag(where));
	return true;
}

/* The polygon's points follow the cubics, in one block. */
static struct cyl_outline *allocate(size_t count, struct cyl_error *error)
{
	struct cyl_outline *outline = calloc(
		1, sizeof *outline + count * (sizeof(struct cubic) + sizeof(double complex)));

	if (outline)
		outline->polygon =
			(struct polygon){ count, (double complex *)&outline->cubics[count] };
	else
		cyl_out_of_memory(error);
	return outline;
}

struct cyl_outline *cyl_outline_new(const double *points, size_t count, double corner,
				    struct cyl_error *error)
{
	if (count < 3 || count > CYL_MAX_OUTLINE_POINTS) {
		cyl_error_set(error, "the outline has %zu points; the limits are 3 and %d", count,
			      CYL_MAX_OUTLINE_POINTS);
		return NULL;
	}

	struct cyl_outline *outline = allocate(count, error);

	if (!outline)
		return NULL;
	outline->corner = corner;
	if (take_points(&outline->polygon, points, error) && draw_curve(outline, error))
		return outline;
	free(outline);
	return NULL;
}

struct cyl_outline *cyl_outline_copy(const struct cyl_outline *outline, struct cyl_error *error)
{
	const size_t count = outline->polygon.count;
	struct cyl_outline *copy = allocate(count, error);

	if (!copy)
		return NULL;

	double complex *points = copy->polygon.points;

	memcpy(copy, outline, sizeof *outline + count * sizeof *outline->cubics);
	copy->polygon.points = memcpy(points, outline->polygon.points, count * sizeof *points);
	return copy;
}

void cyl_outline_free(struct cyl_outline *outline)
{
	free(outline);
}

struct cyl_body cyl_outline_body(struct cyl_outline *outline)
{
	return (struct cyl_body){
		.shape = CYL_OUTLINE,
		.radius = outline->diameter / 2,
		.outline = outline,
		.rounding = usual_rounding * outline->diameter,
		.x = creal(outline->centroid),
		.y = cimag(outline->centroid),
	};
}

static size_t cubic_at(const struct cyl_outline *outline, double turn)
{
	size_t low = 0;

	for (size_t high = outline->polygon.count; high - low > 1;) {
		const size_t middle = (low + high) / 2;

		*(outline->cubics[middle].start <= turn ? &low : &high) = middle;
	}
	return low;
}

/* Adds a blurred kink less the sharp one. The corner is `gap` behind (side 1) or ahead (-1). */
static void round_corner(struct cyl_trace *trace, double complex kink, double deviation, double gap,
			 double side)
{
	const double x = gap / deviation;
	const double bell = exp(-x * x / 2) / sqrt(2 * CYL_PI);
	const double tail = erfc(x / sqrt(2)) / 2;

	trace->at += kink * deviation * (bell - x * tail);
	trace->first -= kink * side * tail;
	trace->second += kink * bell / deviation;
}

struct cyl_trace cyl_outline_trace(const struct cyl_outline *outline, double rounding, double turn)
{
	const size_t count = outline->polygon.count;
	const struct cubic *cubics = outline->cubics;
	const size_t here = cubic_at(outline, turn - floor(turn));
	const double complex *term = cubics[here].term;
	const double u = turn - floor(turn) - cubics[here].start;
	const double deviation = rounding / outline->perimeter;
	const double reach = outline->corner_count > 0 ? gaussian_reach * deviation : 0;
	struct cyl_trace trace = {
		term[0] + u * (term[1] + u * (term[2] + u * term[3])),
		term[1] + u * (2 * term[2] + 3 * u * term[3]),
		2 * term[2] + 6 * u * term[3],
	};
	double behind = u;
	double ahead = fmax(cubics[here].length - u, 0);

	for (size_t i = here; behind < reach; i = (i + count - 1) % count) {
		round_corner(&trace, cubics[i].kink, deviation, behind, 1);
		behind += cubics[(i + count - 1) % count].length;
	}
	for (size_t i = (here + 1) % count; ahead < reach; i = (i + 1) % count) {
		round_corner(&trace, cubics[i].kink, deviation, ahead, -1);
		ahead += cubics[i].length;
	}
	return trace;
}
