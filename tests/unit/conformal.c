/* Conformal maps of bodies, against those that are known exactly. */
#include <string.h>

#include <cylflow/mesh.h>

#include "check.h"
#include "geometry/conformal.h"

enum { POINTS = 200 };

static struct cyl_error error;
static struct conformal_map map;

static struct cyl_body mapped(const double *points, size_t count, double rounding)
{
	struct cyl_outline *outline = cyl_outline_new(points, count, NAN, &error);
	const struct cyl_body body = cyl_outline_body(outline);

	assert_true(cyl_outline_map(outline, isnan(rounding) ? body.inertial_rounding : rounding,
				    &error));
	return body;
}

/* The image of a circle through 1 under u + 1/u: cambered, with a cusp. */
static struct cyl_body joukowski(double complex centre)
{
	double complex points[POINTS];

	for (size_t i = 0; i < POINTS; i++) {
		const double complex u =
			centre + (1 - centre) * cexp(2 * CYL_PI * I * (double)i / POINTS);

		points[i] = u + 1 / u;
	}
	return mapped((const double *)points, POINTS, NAN);
}

static void an_ellipse_is_exact_at_any_angle(void **state)
{
	const struct cyl_body body = { CYL_ELLIPSE, .radius = 1, .radius_y = 3, .angle = 0.7 };

	(void)state;
	assert_true(cyl_conformal_map(&body, &map, &error));
	for (int i = 0; i < 12; i++) {
		const double complex z = cyl_conformal_at(&map, cexp(I * (double)i)).at;

		assert_near(cyl_body_distance(&body, creal(z), cimag(z)), 0, 1e-14);
	}
}

/* The radius for a square of side 1 is Gamma(1/4)^2/(4 pi^1.5). */
static void a_square_has_its_known_capacity(void **state)
{
	const double points[] = { 0, 0, 1, 0, 1, 1, 0, 1 };
	const struct cyl_body body = mapped(points, 4, 1e-4);

	(void)state;
	assert_true(cyl_conformal_map(&body, &map, &error));
	assert_near(map.radius, pow(tgamma(0.25), 2) / (4 * pow(CYL_PI, 1.5)), 1e-5);
	assert_near(cabs(map.term[3]), map.radius / 6, 2e-5);
	assert_near(map.distance, 0.56e-4, 0.3e-4);
	cyl_outline_free(body.outline);
}

static void a_cusp_is_blunted_by_about_the_rounding(void **state)
{
	const double complex centre = -0.08 + 0.08 * I;
	const struct cyl_body body = joukowski(centre);

	(void)state;
	assert_true(cyl_conformal_map(&body, &map, &error));
	assert_near(map.distance, 0.6 * map.rounding, 0.3 * map.rounding);
	assert_near(map.radius, cabs(1 - centre), map.rounding / 2);
	assert_near(cabs(body.x + I * body.y + map.term[0] - centre), 0, map.rounding);
	for (int i = 0; i < 5000; i++) {
		const double complex w = cexp(2 * CYL_PI * I * (double)i / 5000);
		const struct cyl_trace trace = cyl_conformal_at(&map, w);
		const double curvature =
			creal(1 + w * trace.second / trace.first) / cabs(trace.first);

		assert_true(fabs(curvature) * map.rounding < 4.1);
	}
	cyl_outline_free(body.outline);
}

static void derivatives_and_the_inverse_agree_with_the_map(void **state)
{
	static struct conformal_inverse inverse;
	struct cyl_body body = joukowski(-0.03 + 0.2 * I);
	uint64_t seed = 1;

	(void)state;
	body.angle = 2;
	assert_true(cyl_conformal_map(&body, &map, &error));
	cyl_conformal_invert(&map, &inverse);
	for (int i = 0; i < 5000; i++) {
		const double xi = i % 4 ? 2 * pow(uniform(&seed), 4) : 0;
		const double complex w = cexp(xi + 2 * CYL_PI * I * uniform(&seed));
		const struct cyl_trace here = cyl_conformal_at(&map, w);
		const struct cyl_trace next = cyl_conformal_at(&map, w + 1e-8 * w);

		assert_near(cabs(cyl_conformal_source(&inverse, here.at) - w), 0, 1e-9);
		assert_near(cabs((next.at - here.at) / (1e-8 * w) - here.first), 0, 1e-5);
		assert_near(cabs((next.first - here.first) / (1e-8 * w) - here.second), 0, 1e-4);
	}
	cyl_outline_free(body.outline);
}

static void a_record_keeps_a_map_or_the_lack_of_one(void **state)
{
	const double ell[] = { 0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2 };
	struct cyl_mesh mesh = { 0 };
	struct conformal_map before;

	(void)state;
	assert_true(cyl_mesh_add(&mesh, mapped(ell, 3, NAN), &error));
	assert_true(cyl_mesh_add(&mesh, mapped(ell, 6, NAN), &error));
	assert_true(cyl_conformal_map(&mesh.bodies[0], &before, &error));
	mesh.bodies[1].x = 9;

	struct cyl_record *record = cyl_mesh_to_record(&mesh);

	assert_true(cyl_mesh_read(&mesh, record, &error));
	assert_true(cyl_conformal_map(&mesh.bodies[0], &map, &error));
	assert_memory_equal(&map, &before, sizeof map);
	assert_false(cyl_conformal_map(&mesh.bodies[1], &map, &error));
	assert_non_null(strstr(error.message, "inward corner"));
	cyl_record_set_real(record, "body1.map_radius", 0);
	assert_false(cyl_mesh_read(&mesh, record, &error));
	cyl_record_free(record);
	cyl_mesh_clear(&mesh);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_ellipse_is_exact_at_any_angle),
		cmocka_unit_test(a_square_has_its_known_capacity),
		cmocka_unit_test(a_cusp_is_blunted_by_about_the_rounding),
		cmocka_unit_test(derivatives_and_the_inverse_agree_with_the_map),
		cmocka_unit_test(a_record_keeps_a_map_or_the_lack_of_one),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
