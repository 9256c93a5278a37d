#include <ctype.h>
#include <string.h>

#include "text_layout.h"

/* In the order in which they win a tie. */
static const char separators[] = "\t;,| ";

static const char common_units[] =
	"- 1 s sec ms m cm mm in ft deg degree degrees rad radians \u00b0";

static bool is_number(const char *text)
{
	double value;

	return cyl_text_number(text, &value) != NUMBER_NONE;
}

/* Splits a line of the head. False for a comment. */
static bool split_line(struct cyl_text_layout *layout, size_t line, char separator)
{
	if (cyl_text_comment(layout->head[line].text))
		return false;
	cyl_fields_split(&layout->fields, layout->head[line].text, separator);
	return true;
}

/* 2 for a line of numbers, 1 for numbers and text, and 0 for no numbers. */
static size_t merit(const struct cyl_fields *fields)
{
	bool numbers = false;
	bool texts = false;

	for (size_t i = 0; i < fields->filled; i++)
		*(is_number(fields->texts[i]) ? &numbers : &texts) |= *fields->texts[i] != 0;
	return fields->fault || !numbers ? 0 : texts ? 1 : 2;
}

/* The separator and width are those under which most lines look like rows. */
static bool find_separator(struct cyl_text_layout *layout)
{
	size_t best = 0;

	for (const char *separator = separators; *separator; separator++) {
		size_t scores[TEXT_MAX_COLUMNS + 1] = { 0 };

		for (size_t line = 0; line < layout->head_count; line++)
			if (split_line(layout, line, *separator))
				scores[layout->fields.count] += merit(&layout->fields);
		/* Any line is one field, and "0,1" is even one number, so that counts for less. */
		scores[1] = *separator == ' ' ? scores[1] / 2 : 0;
		for (size_t width = TEXT_MAX_COLUMNS; width > 0; width--) {
			if (scores[width] > best) {
				best = scores[width];
				layout->separator = *separator;
				layout->width = width;
			}
		}
	}
	return best > 0;
}

/* A column is numeric unless most of its cells are text. Empty ones at the end are no columns. */
static void find_columns(struct cyl_text_layout *layout)
{
	const struct cyl_fields *fields = &layout->fields;
	long votes[TEXT_MAX_COLUMNS] = { 0 };
	size_t filled = 0;

	for (size_t line = 0; line < layout->head_count; line++) {
		if (!split_line(layout, line, layout->separator) ||
		    fields->count != layout->width || merit(fields) == 0)
			continue;
		filled = fields->filled > filled ? fields->filled : filled;
		for (size_t i = 0; i < fields->filled; i++)
			votes[i] += is_number(fields->texts[i]) ? 1 : *fields->texts[i] ? -1 : 0;
	}
	layout->width = filled;
	for (size_t i = 0; i < TEXT_MAX_COLUMNS; i++)
		layout->is_numeric[i] = votes[i] >= 0;
}

struct tally {
	size_t numbers, texts; /* in the numeric columns */
};

static struct tally tally(const struct cyl_text_layout *layout, const struct cyl_fields *fields)
{
	struct tally count = { 0 };

	for (size_t i = 0; i < fields->filled; i++)
		if (layout->is_numeric[i] && *fields->texts[i])
			++*(is_number(fields->texts[i]) ? &count.numbers : &count.texts);
	return count;
}

bool cyl_text_fits(const struct cyl_text_layout *layout)
{
	const struct cyl_fields *fields = &layout->fields;
	const struct tally count = tally(layout, fields);

	return fields->count >= layout->width && count.numbers > 0 && count.texts == 0 &&
	       (fields->filled <= layout->width || !layout->has_margins);
}

/* A damaged row, which must be reported and not passed over as a title. */
static bool is_like_row(struct cyl_text_layout *layout, size_t line)
{
	const char *text = layout->head[line].text;

	if (!split_line(layout, line, layout->separator))
		return false;

	const struct tally count = tally(layout, &layout->fields);

	return isdigit((unsigned char)text[strspn(text, " \t\"+-.")]) ||
	       (count.numbers > 0 && count.numbers >= count.texts);
}

static size_t find_first_row(struct cyl_text_layout *layout)
{
	size_t first = 0;

	while (first < layout->head_count &&
	       !(split_line(layout, first, layout->separator) && cyl_text_fits(layout)))
		first++;
	for (size_t line = first; !layout->has_margins && line-- > 0;) {
		if (is_like_row(layout, line))
			first = line;
		else if (!cyl_text_comment(layout->head[line].text))
			break;
	}
	return first;
}

/* Where blanks separate, "t (s)" falls into two fields. This makes them one again. */
static void join_units(struct cyl_fields *names)
{
	size_t count = 0;

	for (size_t i = 0; i < names->count; i++) {
		char *name = names->texts[i];

		if (count == 0 || (*name != '(' && *name != '[')) {
			names->texts[count++] = name;
			continue;
		}

		char *end = strchr(names->texts[count - 1], 0);

		*end = ' ';
		memmove(end + 1, name, strlen(name) + 1);
	}
	names->count = names->filled = count;
}

/* A way to read a line as the header. */
struct candidate {
	size_t line;
	char separator;
	size_t rank; /* higher is more like a header; 0 is none */
	bool fits;   /* it names as many columns as the rows have */
};

/* Splits a line into `names`. A comment may start with a label, as in "# columns: t x y". */
static void split_names(struct cyl_text_layout *layout, struct candidate candidate)
{
	const char *text = layout->head[candidate.line].text;
	const char *comment = cyl_text_comment(text);

	if (comment)
		text = strchr(comment, ':') ? strchr(comment, ':') + 1 : comment;
	cyl_fields_split(&layout->names, text, candidate.separator);
	if (candidate.separator == ' ')
		join_units(&layout->names);
}

static struct candidate judge(struct cyl_text_layout *layout, size_t line, char separator)
{
	const struct cyl_fields *names = &layout->names;
	const bool is_comment = cyl_text_comment(layout->head[line].text);
	struct candidate candidate = { .line = line, .separator = separator };
	size_t known = 0;
	size_t named = 0;

	split_names(layout, candidate);
	for (size_t i = 0; i < names->filled; i++) {
		known += cyl_text_is_named(names->texts[i], layout->hints.names);
		named += *names->texts[i] != 0;
	}
	/* Named columns that are empty all the way down show only as separators. */
	candidate.fits = !names->fault && (names->filled == layout->width ||
					   (names->filled > layout->width && separator != ' ' &&
					    separator == layout->separator && !is_comment));
	if (layout->has_margins && (known < 2 || !candidate.fits))
		return candidate;
	if (known > 0 && (candidate.fits || 2 * known > named || (!is_comment && known > 1)))
		candidate.rank = 4 * known + (is_comment ? 0 : 2) + candidate.fits;
	else if (candidate.fits && !is_comment && line + 1 == layout->first_row &&
		 separator == layout->separator)
		candidate.rank = 1;
	return candidate;
}

/* A row of units may follow the names. */
static bool take_units(struct cyl_text_layout *layout, size_t line)
{
	struct cyl_fields *units = &layout->units;

	cyl_fields_split(units, layout->head[line].text, layout->separator);
	for (size_t i = 0; i < units->filled; i++)
		if (!cyl_text_is_named(units->texts[i], common_units) &&
		    !strchr("([", *units->texts[i]))
			units->count = units->filled = 0;
	return units->filled > 0 && !cyl_text_comment(layout->head[line].text);
}

static bool find_header(struct cyl_text_layout *layout, struct cyl_error *error)
{
	struct candidate best = { 0 };

	for (size_t line = layout->first_row; line-- > 0;) {
		for (const char *separator = separators; *separator; separator++) {
			const struct candidate next = judge(layout, line, *separator);

			best = next.rank > best.rank ? next : best;
		}
	}
	layout->names.count = layout->names.filled = 0;
	if (best.rank == 0)
		return true;
	split_names(layout, best);
	layout->header_line = layout->head[best.line].number;
	if (!best.fits)
		return cyl_fail(
			error, "%s:%zu: the header names %zu columns, but the rows have %zu",
			layout->path, layout->header_line, layout->names.filled, layout->width);
	layout->width = layout->names.filled;

	const size_t next = best.line + 1;
	const bool has_units = next < layout->first_row && take_units(layout, next);

	if (!cyl_text_comment(layout->head[best.line].text) && !layout->has_margins)
		layout->first_row = next + has_units;
	return true;
}

bool cyl_text_find_layout(struct cyl_text_layout *layout, struct cyl_error *error)
{
	if (!find_separator(layout))
		return cyl_fail(error,
				"%s: no rows of numbers, with commas, semicolons, tabs or spaces "
				"between columns",
				layout->path);
	find_columns(layout);
	layout->first_row = find_first_row(layout);
	return find_header(layout, error);
}
