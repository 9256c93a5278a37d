/* The time column of a table that came from another program. */
#include <stdlib.h>
#include <string.h>

#include <cylflow/schedule.h>
#include <cylflow/text.h>

static bool rename_to_t(struct cyl_table *table, size_t index, struct cyl_error *error)
{
	struct cyl_column *column = &table->columns[index];

	for (size_t i = 0; i < table->column_count; i++)
		if (i != index && strcmp(table->columns[i].name, "t") == 0)
			return cyl_fail(error, "another column is called t already; rename it");
	if (column->is_text)
		return cyl_fail(error, "column %s holds text, not times", column->name);

	char *name = strdup("t");

	if (!name)
		return cyl_out_of_memory(error);
	free(column->name);
	column->name = name;
	return true;
}

static bool add_times(struct cyl_table *table, double step, struct cyl_error *error)
{
	const size_t capacity = table->capacity;
	double *times = calloc(capacity + 1, sizeof *times);

	cyl_table_add_column(table, "", false);
	if (!times || table->failed) {
		free(times);
		return cyl_out_of_memory(error);
	}
	for (size_t row = 0; row < table->row_count; row++)
		times[row] = cyl_multiple(step, (double)row);
	table->columns[table->column_count - 1].values = times;
	table->capacity = capacity;
	return rename_to_t(table, table->column_count - 1, error);
}

bool cyl_table_set_time(struct cyl_table *table, const char *name, double step,
			struct cyl_error *error)
{
	if (step > 0)
		return add_times(table, step, error);
	if (name && !cyl_table_numbers(table, name, error))
		return false;

	const struct cyl_column *column =
		name ? cyl_table_find(table, name) : cyl_text_column(table, "t time");

	if (!column)
		return cyl_fail(
			error,
			"no column is called t or time; give --time COLUMN, --dt DT or --no-time");
	return rename_to_t(table, (size_t)(column - table->columns), error);
}
