/*
 * Distributions along a wall, and the points where the flow leaves it. Between nodes everything
 * follows the trigonometric polynomial through them, which is as accurate as the solver.
 */
#include <math.h>
#include <stdlib.h>

#include <cylflow/loads.h>

/* Places at which to look for a change of sign, for each node; and halvings to refine one. */
enum { SEARCHES_A_NODE = 4, HALVINGS = 44 };

/* Shear below this share of its largest value has no sign. */
static const double rounding = 1e-9;

/* At a real node number, by the barycentric formula. */
static double between_nodes(const double *values, size_t count, double place)
{
	double sum = 0;
	double total = 0;

	place = fmod(place, (double)count);
	if (place == floor(place))
		return values[(size_t)place];
	for (size_t i = 0; i < count; i++) {
		const double half = CYL_PI * (place - (double)i) / (double)count;
		const double weight = (i % 2 ? -1 : 1) / (count % 2 ? sin(half) : tan(half));

		sum += weight * values[i];
		total += weight;
	}
	return sum / total;
}

/* From 0 to 360, counter-clockwise from the x axis. */
static double degrees_of(double x, double y)
{
	const double angle = atan2(y, x) / CYL_DEGREE;

	return angle < -1e-9 ? angle + 360 : fmax(angle, 0);
}

struct cyl_table *cyl_wall_table(void)
{
	return cyl_table_new("wall", "t body angle x y p omega u_slip psi");
}

static void add_point(struct cyl_table *table, const struct cyl_wall *wall, double place)
{
	const double x = between_nodes(wall->x, wall->count, place);
	const double y = between_nodes(wall->y, wall->count, place);
	const double rise = x * x + y * y - wall->x[0] * wall->x[0] - wall->y[0] * wall->y[0];
	const double turning = wall->radius > 0 ? 0 : wall->velocity.angle * rise / 2;
	const double row[] = {
		wall->t,
		(double)wall->body,
		degrees_of(x, y),
		wall->place.x + x,
		wall->place.y + y,
		between_nodes(wall->p, wall->count, place),
		between_nodes(wall->omega, wall->count, place),
		between_nodes(wall->slip, wall->count, place),
		wall->psi + wall->velocity.x * y - wall->velocity.y * x - turning,
	};

	cyl_table_add_row(table, row);
}

/* The node with the least angle; on a circle, the very place where the angle is 0. */
static double first_place(const struct cyl_wall *wall)
{
	size_t first = 0;

	if (wall->radius > 0)
		return (double)wall->count * degrees_of(wall->x[0], -wall->y[0]) / 360;
	for (size_t i = 1; i < wall->count; i++)
		if (degrees_of(wall->x[i], wall->y[i]) < degrees_of(wall->x[first], wall->y[first]))
			first = i;
	return (double)first;
}

void cyl_wall_table_add(struct cyl_table *table, const struct cyl_wall *wall, size_t points)
{
	const double count = (double)wall->count;
	const double start = first_place(wall);

	for (size_t i = 0; i < points; i++)
		add_point(table, wall, start + count * (double)i / (double)points);
}

struct cyl_table *cyl_separation_table(void)
{
	struct cyl_table *table = cyl_table_new("separation", "t body angle x y");

	cyl_table_add_column(table, "kind", true);
	return table;
}

/* With slip, the slip has the sign of the shear; and it still has a sign on a shear-free wall. */
struct shear {
	const double *values;
	size_t count;
	double offset, floor;
};

static struct shear shear_of(const struct cyl_wall *wall)
{
	struct shear shear = { wall->omega, wall->count, 2 * wall->velocity.angle, 0 };

	for (size_t i = 0; i < wall->count; i++)
		if (wall->slip[i] != 0)
			shear = (struct shear){ wall->slip, wall->count, 0, 0 };
	for (size_t i = 0; i < wall->count; i++)
		shear.floor = fmax(shear.floor, rounding * fabs(shear.values[i] - shear.offset));
	return shear;
}

static double shear_at(const struct shear *shear, double place)
{
	return between_nodes(shear->values, shear->count, place) - shear->offset;
}

static void add_zero(struct cyl_table *table, const struct cyl_wall *wall,
		     const struct shear *shear, double low, double high)
{
	const bool falls = shear_at(shear, low) > 0;
	const bool converges = falls != (wall->body == 0 && shear->values == wall->omega);

	for (int i = 0; i < HALVINGS; i++) {
		const double middle = (low + high) / 2;

		*((shear_at(shear, middle) > 0) == falls ? &low : &high) = middle;
	}

	const double x = between_nodes(wall->x, wall->count, high);
	const double y = between_nodes(wall->y, wall->count, high);
	const double row[] = { wall->t,           (double)wall->body, degrees_of(x, y),
			       wall->place.x + x, wall->place.y + y,  0 };

	cyl_table_add_row(table, row);
	cyl_table_set_text(table, CYL_COUNT(row) - 1, converges ? "separation" : "attachment");
}

void cyl_separation_table_add(struct cyl_table *table, const struct cyl_wall *wall)
{
	const struct shear shear = shear_of(wall);
	const size_t searches = SEARCHES_A_NODE * wall->count;
	const double start = first_place(wall) + (double)wall->count;
	size_t end = searches;
	double last_place = 0;
	double last = 0;

	/* Once round from just before angle 0, or from the first place after that has a sign. */
	for (size_t i = 0; i <= end; i++) {
		const double place = start + ((double)i - 0.5) / SEARCHES_A_NODE;
		const double value = shear_at(&shear, place);

		if (fabs(value) <= shear.floor)
			continue;
		if (last == 0)
			end = i + searches;
		else if ((value > 0) != (last > 0))
			add_zero(table, wall, &shear, last_place, place);
		last = value;
		last_place = place;
	}
}
