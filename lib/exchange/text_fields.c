#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <cylflow/text.h>

#include "text_fields.h"

static const char blanks[] = " \t\f\v";
static const char digits[] = "0123456789";

/* A spreadsheet writes a failed cell as #N/A or the like, which must not hide its row. */
static bool starts_comment(const char *text)
{
	static const char *const failures[] = { "N/A",  "DIV/0!", "VALUE!", "REF!",
						"NUM!", "NAME?",  "NULL!" };

	for (size_t i = 0; *text == '#' && i < CYL_COUNT(failures); i++)
		if (strncmp(text + 1, failures[i], strlen(failures[i])) == 0)
			return false;
	return *text == '#';
}

const char *cyl_text_comment(const char *line)
{
	line += strspn(line, blanks);
	line += *line == '"';
	if (starts_comment(line) || *line == '%' || strncmp(line, "//", 2) == 0)
		return line + strspn(line, "#%/");
	return NULL;
}

bool cyl_text_is_blank(const char *line)
{
	return !line[strspn(line, " \t\f\v,;|\"")] ||
	       (!line[strspn(line, " \t,;|-=+:")] && (strstr(line, "---") || strstr(line, "===")));
}

static bool is_blank(char c)
{
	return c && strchr(blanks, c);
}

static const char *skip_padding(const char *at, char separator)
{
	while (is_blank(*at) && (separator == ' ' || *at != separator))
		at++;
	return at;
}

static bool ends_field(const char *at, char separator)
{
	return !*at || *at == separator ||
	       (is_blank(*at) && (separator == ' ' || starts_comment(at + 1)));
}

/* Copies what is within the quotes. Returns what follows them, or NULL if they do not close. */
static const char *copy_quoted(const char *at, char **out)
{
	for (at++; *at; at++) {
		if (*at == '"' && *++at != '"')
			return at;
		*(*out)++ = *at;
	}
	return NULL;
}

static void trim(char **start, char *end)
{
	while (end > *start && is_blank(end[-1]))
		end--;
	*end = 0;
	*start += strspn(*start, blanks);
}

void cyl_fields_split(struct cyl_fields *fields, const char *line, char separator)
{
	const char *at = skip_padding(line, separator);
	char *out = fields->store;

	fields->count = fields->filled = 0;
	fields->fault = "there are more than 1024 columns";
	while (fields->count < TEXT_MAX_COLUMNS) {
		char *start = out;

		if (*at == '"')
			at = copy_quoted(at, &out);
		if (!at || (out > start && !ends_field(at, separator) && !is_blank(*at))) {
			fields->fault =
				"a quoted cell does not end with its quote, on the same line";
			return;
		}
		while (!ends_field(at, separator))
			*out++ = *at++;
		trim(&start, out++);
		fields->texts[fields->count++] = start;
		fields->filled = *start ? fields->count : fields->filled;
		at = skip_padding(at, separator);
		if (!*at || starts_comment(at)) {
			fields->fault = NULL;
			return;
		}
		at = separator == ' ' ? at : skip_padding(at + 1, separator);
	}
}

static enum cyl_number_form form_of(const char *start, size_t whole, size_t fraction)
{
	if (start[whole] != ',')
		return start[whole] == '.' ? NUMBER_POINT : NUMBER_PLAIN;
	if (fraction == 0)
		return NUMBER_NONE;
	return whole >= 1 && whole <= 3 && *start != '0' && fraction == 3 && !start[whole + 4]
		       ? NUMBER_COMMA_OR_THOUSANDS
		       : NUMBER_COMMA;
}

enum cyl_number_form cyl_text_number(const char *text, double *value)
{
	const char *start = text + (*text == '-' || *text == '+');
	const size_t whole = strspn(start, digits);
	const bool has_mark = start[whole] == '.' || start[whole] == ',';
	const size_t fraction = has_mark ? strspn(start + whole + 1, digits) : 0;
	const size_t mark = (size_t)(start - text) + whole;
	const size_t exponent = mark + has_mark + fraction;
	const size_t length = strlen(text);
	char plain[128];
	char *end;

	*value = NAN;
	if (length >= sizeof plain)
		return NUMBER_NONE;
	if (whole + fraction == 0 ? !cyl_text_is_named(start, "nan inf infinity")
				  : text[exponent] && !strchr("eEdD", text[exponent]))
		return NUMBER_NONE;
	memcpy(plain, text, length + 1);
	if (has_mark)
		plain[mark] = '.';
	if (whole + fraction > 0 && text[exponent])
		plain[exponent] = 'e';
	*value = strtod(plain, &end);
	return *end ? NUMBER_NONE : form_of(start, whole, fraction);
}

/* The length of a name without its unit. */
static size_t stem_length(const char *name)
{
	size_t length = strcspn(name, "([/");

	while (length > 0 && is_blank(name[length - 1]))
		length--;
	return length;
}

bool cyl_text_is_named(const char *name, const char *list)
{
	const size_t stem = stem_length(name);

	while (*list) {
		const size_t length = strcspn(list, " ");

		if (length == stem && strncasecmp(name, list, length) == 0)
			return true;
		list += length + strspn(list + length, " ");
	}
	return false;
}

const struct cyl_column *cyl_text_column(const struct cyl_table *table, const char *names)
{
	for (size_t i = 0; i < table->column_count; i++)
		if (cyl_text_is_named(table->columns[i].name, names))
			return &table->columns[i];
	return NULL;
}

struct cyl_unit cyl_text_unit(const char *name)
{
	struct cyl_unit unit = { 0 };
	size_t length = 0;

	name += stem_length(name);
	for (name += strspn(name, " /"); *name && length + 1 < sizeof unit.text; name++)
		if (!strchr("()[] ", *name))
			unit.text[length++] = (char)tolower((unsigned char)*name);
	return unit;
}
