/* The text reader, through each of its four users. */
#include <math.h>

#include <cylflow/check.h>
#include <cylflow/signal.h>
#include <cylflow/text.h>

#include "fuzz.h"

static struct cyl_error error;

static void import(const char *path, struct cyl_import how)
{
	const struct cyl_scope all = { 1, NAN, NAN };
	struct cyl_table *table =
		cyl_table_import((const char *[]){ path, path }, 2, how, NULL, &error);

	if (!table)
		return;
	require(table->row_count > 0 && (how.is_timeless || cyl_table_find(table, "t")));
	cyl_table_free(cyl_spectrum_table(table, NULL, 2, all, NULL, &error));
	cyl_table_free(cyl_stats_table(table, all, NULL, &error));
	cyl_table_free(table);
}

static void outline(const char *path)
{
	size_t count;
	double *pairs = cyl_outline_read(path, &count, NULL, &error);

	for (size_t i = 0; pairs && i < 2 * count; i++)
		require(isfinite(pairs[i]));
	free(pairs);
}

static void motion(const char *path)
{
	struct cyl_motion motion = { 0 };

	if (cyl_motion_read_table(&motion, path, NULL, &error))
		require(motion.waypoint_count >= 2);
	free(motion.waypoints);
	free(motion.table_end);
}

static void expectations(const char *path)
{
	struct cyl_table *table = cyl_expectations_new();

	cyl_expectations_read(table, path, NULL, NULL, &error);
	cyl_table_free(table);
}

/* The length chooses the user, so that any text file serves as a seed. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct cyl_import imports[] = {
		{ 0 },
		{ .step = 0.1 },
		{ .names = "a,,cl", .time = "2" },
		{ .is_timeless = true },
	};
	static void (*const others[])(const char *) = { outline, motion, expectations };
	const size_t choice = size % (CYL_COUNT(imports) + CYL_COUNT(others));
	char path[32];

	snprintf(path, sizeof path, "/dev/fd/%d", file_of(data, size));
	if (choice < CYL_COUNT(imports))
		import(path, imports[choice]);
	else
		others[choice - CYL_COUNT(imports)](path);
	return 0;
}
