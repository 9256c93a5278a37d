/* A table as a tool's result: records, CSV, or text in aligned columns. */
#include <stdlib.h>
#include <string.h>

#include "private.h"

/* Rows in a record: enough that its header costs nothing, few enough to stay in cache. */
enum { BATCH_ROWS = 1024 };

/* A longer table is cut into several records, so that no reader need hold two copies of it. */
enum { MOST_ROWS = 1 << 14 };

/* Room for any number as format_cell prints it, for columns whose rows are still to come. */
enum { NUMBER_WIDTH = 12 };

/* True, once, if the columns are not those that were printed last. */
static bool needs_heading(struct cli *cli, const struct cyl_table *table)
{
	char *heading = NULL;
	size_t size;
	FILE *text = cli_allocated(cli, open_memstream(&heading, &size));

	for (size_t i = 0; i < table->column_count; i++)
		fprintf(text, "%s\n", table->columns[i].name);
	fclose(text);
	cli_allocated(cli, heading);

	const bool changed = !cli->output.heading || strcmp(heading, cli->output.heading) != 0;

	free(cli->output.heading);
	cli->output.heading = heading;
	return changed;
}

static const char *format_cell(const struct cyl_column *column, size_t row,
			       struct cyl_digits *digits)
{
	if (column->is_text)
		return cyl_table_text(column, row);
	snprintf(digits->text, sizeof digits->text, "%.6g", column->values[row] + 0.0);
	return digits->text;
}

static void measure_columns(struct cli *cli, const struct cyl_table *table, bool more_to_come)
{
	free(cli->output.widths);
	cli->output.widths = cli_allocated(cli, calloc(table->column_count + 1, sizeof(int)));
	for (size_t i = 0; i < table->column_count; i++) {
		size_t width = strlen(table->columns[i].name);
		struct cyl_digits digits;

		if (more_to_come && width < NUMBER_WIDTH)
			width = NUMBER_WIDTH;
		for (size_t row = 0; row < table->row_count; row++) {
			size_t length = strlen(format_cell(&table->columns[i], row, &digits));

			width = length > width ? length : width;
		}
		cli->output.widths[i] = (int)width;
	}
}

/* Text goes to the left and numbers to the right. Control characters do not reach a terminal. */
static void print_cell(const struct cli *cli, const struct cyl_table *table, size_t i,
		       const char *text)
{
	const bool last = i + 1 == table->column_count;
	const int room = cli->output.widths[i] - (int)strlen(text);
	const int padding = room > 0 ? room : 0;

	printf("%*s", table->columns[i].is_text ? 0 : padding, "");
	for (; *text; text++)
		putchar((unsigned char)*text < ' ' ? '?' : *text);
	if (last)
		putchar('\n');
	else
		printf("%*s", 2 + (table->columns[i].is_text ? padding : 0), "");
}

static void print_aligned(struct cli *cli, const struct cyl_table *table, bool more_to_come)
{
	struct cyl_digits digits;

	cli_hide_progress(cli);
	if (needs_heading(cli, table)) {
		measure_columns(cli, table, more_to_come);
		for (size_t i = 0; i < table->column_count; i++)
			print_cell(cli, table, i, table->columns[i].name);
	}
	for (size_t row = 0; row < table->row_count; row++)
		for (size_t i = 0; i < table->column_count; i++)
			print_cell(cli, table, i, format_cell(&table->columns[i], row, &digits));
}

static void put_records(struct cli *cli, const struct cyl_table *table)
{
	size_t first = 0;

	do {
		const size_t left = table->row_count - first;
		const size_t count = left < MOST_ROWS ? left : MOST_ROWS;

		cli_put(cli, cyl_table_part_to_record(table, first, count));
		first += count;
	} while (first < table->row_count);
}

static void write_rows(struct cli *cli, struct cyl_table *table, bool more_to_come)
{
	if (!table || table->failed)
		cli_fail(cli, "out of memory");
	if (cli->output.writer)
		put_records(cli, table);
	else if (cli->output.csv)
		cyl_table_write_csv(table, needs_heading(cli, table), stdout);
	else
		print_aligned(cli, table, more_to_come);
	cli_check_output(cli);
	cyl_table_clear(table);
}

void cli_write_table(struct cli *cli, struct cyl_table *table)
{
	write_rows(cli, table, false);
}

void cli_stream_table(struct cli *cli, struct cyl_table *table)
{
	if (!table || table->failed || table->row_count >= (cli->output.text ? 1 : BATCH_ROWS))
		write_rows(cli, table, true);
}
