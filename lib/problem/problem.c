#include <cylflow/problem.h>

bool cyl_problem_is_part(const struct cyl_record *record)
{
	return cyl_record_is(record, "mesh") || cyl_record_is(record, "conditions");
}

bool cyl_problem_read(struct cyl_problem *problem, const struct cyl_record *record,
		      struct cyl_error *error)
{
	if (cyl_record_is(record, "mesh")) {
		cyl_conditions_clear(&problem->conditions);
		return cyl_mesh_read(&problem->mesh, record, error);
	}
	if (cyl_record_is(record, "conditions"))
		return cyl_conditions_read(&problem->conditions, record, error) &&
		       cyl_problem_check(problem, error);
	return true;
}

bool cyl_problem_check(const struct cyl_problem *problem, struct cyl_error *error)
{
	if (problem->mesh.body_count == 0)
		return cyl_fail(error, "the input holds no mesh; a pipeline starts with cyl-mesh");
	if (problem->conditions.body_count == 0)
		return cyl_fail(error, "the input holds no conditions; put cyl-bc after cyl-mesh");
	if (problem->conditions.body_count != problem->mesh.body_count)
		return cyl_fail(error, "the mesh has %zu bodies, but the conditions are for %zu",
				problem->mesh.body_count, problem->conditions.body_count);
	return true;
}

void cyl_problem_clear(struct cyl_problem *problem)
{
	cyl_mesh_clear(&problem->mesh);
	cyl_conditions_clear(&problem->conditions);
}
