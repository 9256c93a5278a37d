/* Tables as CSV, by RFC 4180 but with plain newlines. */
#include <string.h>

#include <cylflow/table.h>

/* A spreadsheet would run text that starts like a formula; a leading apostrophe stops it. */
static void write_text(const char *text, FILE *file)
{
	const char *start = text + strspn(text, " ");
	const bool is_formula = *start && strchr("=+-@\t\r", *start);
	const bool needs_quotes = strpbrk(text, ",;\"\t\r\n") != NULL;

	if (needs_quotes)
		fputc('"', file);
	if (is_formula)
		fputc('\'', file);
	for (; *text; text++) {
		if (*text == '"')
			fputc('"', file);
		fputc(*text, file);
	}
	if (needs_quotes)
		fputc('"', file);
}

void cyl_table_write_csv(const struct cyl_table *table, bool with_header, FILE *file)
{
	for (size_t i = 0; with_header && i < table->column_count; i++) {
		write_text(table->columns[i].name, file);
		fputc(i + 1 < table->column_count ? ',' : '\n', file);
	}
	for (size_t row = 0; row < table->row_count; row++) {
		for (size_t i = 0; i < table->column_count; i++) {
			const struct cyl_column *column = &table->columns[i];

			if (column->is_text)
				write_text(cyl_table_text(column, row), file);
			else
				fputs(cyl_digits(column->values[row]).text, file);
			fputc(i + 1 < table->column_count ? ',' : '\n', file);
		}
	}
}
