/* Tables as records: an array a column. A text column is bytes, with a NUL after each cell. */
#include <stdlib.h>
#include <string.h>

#include <cylflow/table.h>

#include "limits.h"

static void add_texts(struct cyl_record *record, const struct cyl_column *column, size_t first,
		      size_t count)
{
	size_t size = 0;

	for (size_t row = first; row < first + count; row++)
		size += strlen(cyl_table_text(column, row)) + 1;

	char *cells = cyl_record_add_array(record, column->name, CYL_BYTE, 1, &size, NULL);

	for (size_t row = first; cells && row < first + count; row++)
		cells = stpcpy(cells, cyl_table_text(column, row)) + 1;
}

struct cyl_record *cyl_table_part_to_record(const struct cyl_table *table, size_t first,
					    size_t count)
{
	struct cyl_record *record = table->failed ? NULL : cyl_record_copy(table->notes);

	for (size_t i = 0; record && i < table->column_count; i++) {
		const struct cyl_column *column = &table->columns[i];

		if (column->is_text)
			add_texts(record, column, first, count);
		else
			cyl_record_add_vector(record, column->name, count,
					      count > 0 ? column->values + first : NULL);
	}
	return record;
}

struct cyl_record *cyl_table_to_record(const struct cyl_table *table)
{
	return table ? cyl_table_part_to_record(table, 0, table->row_count) : NULL;
}

static size_t count_cells(const struct cyl_array *array)
{
	const char *bytes = array->data;
	size_t cells = 0;

	if (array->type == CYL_REAL)
		return array->count;
	for (size_t i = 0; i < array->count; i++)
		cells += bytes[i] == 0;
	return cells;
}

static bool same_columns(const struct cyl_table *table, const struct cyl_record *record)
{
	if (table->column_count != record->array_count)
		return false;
	for (size_t i = 0; i < table->column_count; i++)
		if (strcmp(table->columns[i].name, record->arrays[i].name) != 0 ||
		    table->columns[i].is_text != (record->arrays[i].type == CYL_BYTE))
			return false;
	return true;
}

static bool append_rows(struct cyl_table *table, const struct cyl_record *record, size_t rows)
{
	const size_t count = record->array_count;
	double *values = calloc(count, sizeof *values);
	size_t *offsets = calloc(count, sizeof *offsets); /* of each text column's next cell */
	bool ok = values && offsets;

	for (size_t row = 0; ok && row < rows; row++) {
		for (size_t i = 0; i < count; i++)
			if (record->arrays[i].type == CYL_REAL)
				values[i] = ((const double *)record->arrays[i].data)[row];
		cyl_table_add_row(table, values);
		for (size_t i = 0; i < count; i++) {
			if (record->arrays[i].type == CYL_REAL)
				continue;

			const char *text = (const char *)record->arrays[i].data + offsets[i];

			cyl_table_set_text(table, i, text);
			offsets[i] += strlen(text) + 1;
		}
	}
	free(values);
	free(offsets);
	return ok && !table->failed;
}

bool cyl_table_append(struct cyl_table *table, const struct cyl_record *record,
		      struct cyl_error *error)
{
	if (record->array_count == 0)
		return cyl_fail(error, "a table record has no columns");

	const size_t rows = count_cells(&record->arrays[0]);

	for (size_t i = 1; i < record->array_count; i++)
		if (count_cells(&record->arrays[i]) != rows)
			return cyl_fail(error, "a table record has columns of unequal length");
	if (table && table->column_count == 0)
		for (size_t i = 0; i < record->array_count; i++)
			cyl_table_add_column(table, record->arrays[i].name,
					     record->arrays[i].type == CYL_BYTE);
	if (!table || table->failed)
		return cyl_out_of_memory(error);
	if (!same_columns(table, record))
		return cyl_fail(error, "the input holds tables with different columns; "
				       "give them one at a time");
	if ((table->row_count + rows) * table->column_count > MAX_TABLE_CELLS)
		return cyl_fail(error, "the table has more than %d cells; cyl-select keeps a part",
				MAX_TABLE_CELLS);
	cyl_record_copy_attributes(table->notes, record);
	return append_rows(table, record, rows) || cyl_out_of_memory(error);
}
