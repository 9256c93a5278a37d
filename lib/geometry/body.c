/* The shape of one body. */
#include <math.h>

#include <cylflow/mesh.h>

double cyl_body_diameter(const struct cyl_body *body)
{
	return 2 * body->radius;
}

double cyl_body_distance(const struct cyl_body *body, double x, double y)
{
	return hypot(x - body->x, y - body->y) - body->radius;
}

void cyl_body_point(const struct cyl_body *body, double turn, double *x, double *y)
{
	const double angle = body->angle + 2 * CYL_PI * turn;

	*x = body->x + body->radius * cos(angle);
	*y = body->y + body->radius * sin(angle);
}
