#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include <cylflow/stream.h>

#include "header.h"

static const char *const type_names[] = { [CYL_REAL] = "f8", [CYL_BYTE] = "u1" };

/* Control characters and backslashes become \xNN, and so do the spaces of a name. */
static void print_escaped(const char *text, bool is_name, FILE *file)
{
	for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
		if (*c < ' ' || *c == 0x7f || *c == '\\' || (is_name && *c == ' '))
			fprintf(file, "\\x%02x", *c);
		else
			putc_unlocked(*c, file);
	}
}

static char *unescape(char *text)
{
	char *to = text;

	for (const char *from = text; *from; to++) {
		if (from[0] == '\\' && from[1] == 'x' && isxdigit((unsigned char)from[2]) &&
		    isxdigit((unsigned char)from[3])) {
			*to = (char)strtol((char[]){ from[2], from[3], 0 }, NULL, 16);
			from += 4;
		} else {
			*to = *from++;
		}
	}
	*to = 0;
	return text;
}

void cyl_header_print(const struct cyl_record *record, FILE *file)
{
	fprintf(file, HEADER_MAGIC "%d ", CYL_FORMAT_VERSION);
	print_escaped(record->kind, true, file);
	fputc('\n', file);
	for (size_t i = 0; i < record->attribute_count; i++) {
		print_escaped(record->attributes[i].name, true, file);
		fputs(" = ", file);
		print_escaped(record->attributes[i].value, false, file);
		fputc('\n', file);
	}
	for (size_t i = 0; i < record->array_count; i++) {
		const struct cyl_array *array = &record->arrays[i];

		print_escaped(array->name, true, file);
		fprintf(file, " : %s", type_names[array->type]);
		for (size_t k = 0; k < array->rank; k++)
			fprintf(file, " %zu", array->shape[k]);
		fputc('\n', file);
	}
	fputc('\n', file);
}

long cyl_header_version(const char *text)
{
	if (strncmp(text, HEADER_MAGIC, strlen(HEADER_MAGIC)) != 0)
		return 0;
	text += strlen(HEADER_MAGIC);
	return isdigit((unsigned char)*text) ? strtol(text, NULL, 10) : 0;
}

/* `text` is like "f8 3 64". */
static bool parse_array(struct cyl_record *record, const char *name, char *text, double *bytes,
			struct cyl_error *error)
{
	enum cyl_type type = strncmp(text, type_names[CYL_REAL], 2) == 0 ? CYL_REAL : CYL_BYTE;
	double size = type == CYL_REAL ? sizeof(double) : 1;
	double reach = size; /* the same, but with 1 for any length of 0 */
	size_t shape[CYL_MAX_RANK];
	size_t rank = 0;

	if (strncmp(text, type_names[type], 2) != 0)
		return cyl_fail(error, "array %.40s has an unknown type", name);
	if (cyl_record_array(record, name))
		return cyl_fail(error, "two arrays are named %.40s", name);
	for (text += 2; rank < CYL_MAX_RANK && *text == ' ' && isdigit((unsigned char)text[1]);) {
		shape[rank] = strtoull(text, &text, 10);
		reach *= (double)shape[rank] + (shape[rank] == 0);
		size *= (double)shape[rank++];
	}
	if (*text || rank == 0)
		return cyl_fail(error, "array %.40s has a bad shape", name);
	*bytes += size;
	if (*bytes > MAX_RECORD_BYTES || reach > MAX_RECORD_BYTES)
		return cyl_fail(error, "its arrays are over the limit of %g GiB",
				MAX_RECORD_BYTES / GIB);
	return cyl_record_declare(record, name, type, rank, shape) || cyl_out_of_memory(error);
}

static bool parse_line(struct cyl_record *record, char *line, double *bytes,
		       struct cyl_error *error)
{
	char *space = strchr(line, ' ');

	if (!space || (space[1] != '=' && space[1] != ':') || space[2] != ' ')
		return cyl_fail(error, "a header line is neither an attribute nor an array");
	*space = 0;
	if (space[1] == ':')
		return parse_array(record, unescape(line), space + 3, bytes, error);
	cyl_record_set_text(record, unescape(line), unescape(space + 3));
	return !record->failed || cyl_out_of_memory(error);
}

struct cyl_record *cyl_header_parse(char *text, struct cyl_error *error)
{
	char *rest;
	char *kind = strrchr(strtok_r(text, "\n", &rest), ' ') + 1;
	struct cyl_record *record = cyl_record_new(unescape(kind));
	bool ok = record || cyl_out_of_memory(error);
	double bytes = 0;
	char *line;

	for (size_t count = 0; ok && (line = strtok_r(NULL, "\n", &rest)); count++) {
		if (count == MAX_HEADER_LINES)
			ok = cyl_fail(error, "its header has over %d lines", MAX_HEADER_LINES);
		else
			ok = parse_line(record, line, &bytes, error);
	}
	if (ok)
		return record;
	cyl_record_free(record);
	return NULL;
}
