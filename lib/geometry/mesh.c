#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <cylflow/mesh.h>

#include "record/key.h"

void cyl_mesh_clear(struct cyl_mesh *mesh)
{
	free(mesh->bodies);
	*mesh = (struct cyl_mesh){ 0 };
}

bool cyl_mesh_add(struct cyl_mesh *mesh, struct cyl_body body, struct cyl_error *error)
{
	if (mesh->body_count == CYL_MAX_BODIES)
		return cyl_fail(error, "more than %d bodies", CYL_MAX_BODIES);

	struct cyl_body *bodies = realloc(mesh->bodies, (mesh->body_count + 1) * sizeof *bodies);

	if (!bodies)
		return cyl_out_of_memory(error);
	mesh->bodies = bodies;
	bodies[mesh->body_count++] = body;
	return true;
}

static bool check_body(const struct cyl_mesh *mesh, size_t k, struct cyl_error *error)
{
	const struct cyl_body *body = &mesh->bodies[k];

	if (!(body->radius >= 1 / CYL_LARGEST && body->radius <= CYL_LARGEST))
		return cyl_fail(error, "body %zu has radius %g; it must be from %g to %g", k + 1,
				body->radius, 1 / CYL_LARGEST, CYL_LARGEST);
	if (!(hypot(body->x, body->y) <= CYL_LARGEST) || !isfinite(body->angle))
		return cyl_fail(error, "body %zu lies beyond %g", k + 1, CYL_LARGEST);
	for (size_t other = 0; other < k; other++)
		if (cyl_body_distance(&mesh->bodies[other], body->x, body->y) <= body->radius)
			return cyl_fail(error,
					"bodies %zu and %zu touch or overlap; move one with --at",
					other + 1, k + 1);
	return true;
}

bool cyl_mesh_check(const struct cyl_mesh *mesh, struct cyl_error *error)
{
	if (mesh->body_count == 0)
		return cyl_fail(error, "no body given; try --circle 1");
	for (size_t k = 0; k < mesh->body_count; k++)
		if (!check_body(mesh, k, error))
			return false;
	if (mesh->far != 0 &&
	    !(mesh->far >= 2 * mesh->bodies[0].radius && mesh->far <= CYL_LARGEST))
		return cyl_fail(error, "--far %g must be from twice the body's radius to %g",
				mesh->far, CYL_LARGEST);
	if ((mesh->radial_points || mesh->angular_points) &&
	    (mesh->radial_points < CYL_MIN_RADIAL_POINTS ||
	     mesh->angular_points < CYL_MIN_ANGULAR_POINTS))
		return cyl_fail(error, "--grid must be at least %d,%d", CYL_MIN_RADIAL_POINTS,
				CYL_MIN_ANGULAR_POINTS);
	return true;
}

struct cyl_record *cyl_mesh_to_record(const struct cyl_mesh *mesh)
{
	struct cyl_record *record = cyl_record_new("mesh");

	cyl_record_set_real(record, "bodies", (double)mesh->body_count);
	for (size_t k = 0; k < mesh->body_count; k++) {
		const struct cyl_body *body = &mesh->bodies[k];

		cyl_record_set_text(record, cyl_body_key(k, "shape").text, "circle");
		cyl_record_set_real(record, cyl_body_key(k, "radius").text, body->radius);
		cyl_record_set_real(record, cyl_body_key(k, "x").text, body->x);
		cyl_record_set_real(record, cyl_body_key(k, "y").text, body->y);
		cyl_record_set_real(record, cyl_body_key(k, "angle").text, body->angle);
	}
	if (mesh->nodes)
		cyl_record_set_real(record, "nodes", (double)mesh->nodes);
	if (mesh->radial_points) {
		cyl_record_set_real(record, "radial_points", (double)mesh->radial_points);
		cyl_record_set_real(record, "angular_points", (double)mesh->angular_points);
	}
	if (mesh->far != 0)
		cyl_record_set_real(record, "far", mesh->far);
	return record;
}

static bool read_body(struct cyl_mesh *mesh, const struct cyl_record *record, size_t k,
		      struct cyl_error *error)
{
	const char *shape = cyl_record_text(record, cyl_body_key(k, "shape").text);
	const struct cyl_body body = {
		.shape = CYL_CIRCLE,
		.radius = cyl_record_real(record, cyl_body_key(k, "radius").text, NAN),
		.x = cyl_record_real(record, cyl_body_key(k, "x").text, 0),
		.y = cyl_record_real(record, cyl_body_key(k, "y").text, 0),
		.angle = cyl_record_real(record, cyl_body_key(k, "angle").text, 0),
	};

	if (!shape || strcmp(shape, "circle") != 0)
		return cyl_fail(error, "body %zu has a shape that this cylflow does not know",
				k + 1);
	return cyl_mesh_add(mesh, body, error);
}

bool cyl_mesh_read(struct cyl_mesh *mesh, const struct cyl_record *record, struct cyl_error *error)
{
	size_t count;

	cyl_mesh_clear(mesh);
	if (!cyl_record_size(record, "bodies", CYL_MAX_BODIES, &count) ||
	    !cyl_record_size(record, "nodes", CYL_MAX_NODES, &mesh->nodes) ||
	    !cyl_record_size(record, "radial_points", CYL_MAX_RADIAL_POINTS,
			     &mesh->radial_points) ||
	    !cyl_record_size(record, "angular_points", CYL_MAX_ANGULAR_POINTS,
			     &mesh->angular_points))
		return cyl_fail(error, "the mesh record has a count out of range");
	mesh->far = cyl_record_real(record, "far", 0);
	for (size_t k = 0; k < count; k++)
		if (!read_body(mesh, record, k, error))
			return false;
	return cyl_mesh_check(mesh, error);
}
