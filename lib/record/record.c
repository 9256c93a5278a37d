#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <cylflow/record.h>

#include "header.h"

struct cyl_record *cyl_record_new(const char *kind)
{
	struct cyl_record *record = calloc(1, sizeof *record);

	if (!record)
		return NULL;
	record->kind = strdup(kind);
	if (!record->kind) {
		free(record);
		return NULL;
	}
	return record;
}

struct cyl_record *cyl_record_copy(const struct cyl_record *record)
{
	struct cyl_record *copy = cyl_record_new(record->kind);

	cyl_record_copy_attributes(copy, record);
	for (size_t i = 0; i < record->array_count; i++) {
		const struct cyl_array *array = &record->arrays[i];

		cyl_record_add_array(copy, array->name, array->type, array->rank, array->shape,
				     array->data);
	}
	return copy;
}

void cyl_record_free(struct cyl_record *record)
{
	if (!record)
		return;
	for (size_t i = 0; i < record->attribute_count; i++) {
		free(record->attributes[i].name);
		free(record->attributes[i].value);
	}
	for (size_t i = 0; i < record->array_count; i++) {
		free(record->arrays[i].name);
		free(record->arrays[i].data);
	}
	free(record->attributes);
	free(record->arrays);
	free(record->kind);
	free(record);
}

bool cyl_record_is(const struct cyl_record *record, const char *kind)
{
	return strcmp(record->kind, kind) == 0;
}

static bool same_array(const struct cyl_array *a, const struct cyl_array *b)
{
	return b && a->type == b->type && memcmp(a->shape, b->shape, sizeof a->shape) == 0 &&
	       memcmp(a->data, b->data, cyl_array_bytes(a)) == 0;
}

bool cyl_record_equal(const struct cyl_record *a, const struct cyl_record *b)
{
	if (!cyl_record_is(a, b->kind) || a->attribute_count != b->attribute_count ||
	    a->array_count != b->array_count)
		return false;
	for (size_t i = 0; i < a->attribute_count; i++) {
		const char *other = cyl_record_text(b, a->attributes[i].name);

		if (!other || strcmp(other, a->attributes[i].value) != 0)
			return false;
	}
	for (size_t i = 0; i < a->array_count; i++)
		if (!same_array(&a->arrays[i], cyl_record_array(b, a->arrays[i].name)))
			return false;
	return true;
}

static struct cyl_attribute *find_attribute(const struct cyl_record *record, const char *name)
{
	for (size_t i = 0; i < record->attribute_count; i++)
		if (strcmp(record->attributes[i].name, name) == 0)
			return &record->attributes[i];
	return NULL;
}

static struct cyl_attribute *new_attribute(struct cyl_record *record, const char *name)
{
	struct cyl_attribute *list =
		realloc(record->attributes, (record->attribute_count + 1) * sizeof *list);

	if (!list)
		return NULL;
	record->attributes = list;
	list += record->attribute_count;
	*list = (struct cyl_attribute){ .name = strdup(name) };
	if (!list->name)
		return NULL;
	record->attribute_count++;
	return list;
}

void cyl_record_set_text(struct cyl_record *record, const char *name, const char *value)
{
	if (!record)
		return;

	char *copy = strdup(value);
	struct cyl_attribute *attribute = find_attribute(record, name);

	if (copy && !attribute)
		attribute = new_attribute(record, name);
	if (!copy || !attribute) {
		free(copy);
		record->failed = true;
		return;
	}
	free(attribute->value);
	attribute->value = copy;
}

void cyl_record_set_real(struct cyl_record *record, const char *name, double value)
{
	cyl_record_set_text(record, name, cyl_digits(value).text);
}

void cyl_record_copy_attributes(struct cyl_record *record, const struct cyl_record *from)
{
	for (size_t i = 0; i < from->attribute_count; i++)
		cyl_record_set_text(record, from->attributes[i].name, from->attributes[i].value);
	if (record && from->failed)
		record->failed = true;
}

const char *cyl_record_text(const struct cyl_record *record, const char *name)
{
	const struct cyl_attribute *attribute = find_attribute(record, name);

	return attribute ? attribute->value : NULL;
}

double cyl_record_real(const struct cyl_record *record, const char *name, double absent)
{
	const char *text = cyl_record_text(record, name);
	char *end;

	if (!text)
		return absent;

	double value = strtod(text, &end);

	return end == text || *end ? NAN : value;
}

bool cyl_record_size(const struct cyl_record *record, const char *name, size_t most, size_t *size)
{
	const double value = cyl_record_real(record, name, 0);
	const bool ok = value >= 0 && value <= (double)most && value == floor(value);

	*size = ok ? (size_t)value : 0;
	return ok;
}

struct cyl_array *cyl_record_declare(struct cyl_record *record, const char *name,
				     enum cyl_type type, size_t rank, const size_t *shape)
{
	struct cyl_array *array =
		realloc(record->arrays, (record->array_count + 1) * sizeof *array);

	if (!array)
		return NULL;
	record->arrays = array;
	array += record->array_count;
	*array = (struct cyl_array){ .name = strdup(name), .type = type, .rank = rank, .count = 1 };
	if (!array->name)
		return NULL;
	for (size_t i = 0; i < rank; i++) {
		array->shape[i] = shape[i];
		array->count *= shape[i];
	}
	record->array_count++;
	return array;
}

void *cyl_record_add_array(struct cyl_record *record, const char *name, enum cyl_type type,
			   size_t rank, const size_t *shape, const void *data)
{
	if (!record)
		return NULL;

	struct cyl_array *array = cyl_record_declare(record, name, type, rank, shape);

	if (array)
		array->data = calloc(cyl_array_bytes(array) + 1, 1);
	if (!array || !array->data) {
		record->failed = true;
		return NULL;
	}
	if (data)
		memcpy(array->data, data, cyl_array_bytes(array));
	return array->data;
}

double *cyl_record_add_vector(struct cyl_record *record, const char *name, size_t count,
			      const double *data)
{
	return cyl_record_add_array(record, name, CYL_REAL, 1, &count, data);
}

double *cyl_record_add_matrix(struct cyl_record *record, const char *name, size_t rows,
			      size_t columns, const double *data)
{
	return cyl_record_add_array(record, name, CYL_REAL, 2, (size_t[]){ rows, columns }, data);
}

const struct cyl_array *cyl_record_array(const struct cyl_record *record, const char *name)
{
	for (size_t i = 0; i < record->array_count; i++)
		if (strcmp(record->arrays[i].name, name) == 0)
			return &record->arrays[i];
	return NULL;
}

size_t cyl_record_count(const struct cyl_record *record, const char *name)
{
	const struct cyl_array *array = cyl_record_array(record, name);

	return array && array->type == CYL_REAL ? array->count : 0;
}

const double *cyl_record_reals(const struct cyl_record *record, const char *name, size_t count)
{
	const struct cyl_array *array = cyl_record_array(record, name);

	return array && array->type == CYL_REAL && array->count == count ? array->data : NULL;
}

const double *cyl_record_finite(const struct cyl_record *record, const char *name, size_t count)
{
	const double *values = cyl_record_reals(record, name, count);

	for (size_t i = 0; values && i < count; i++)
		if (!isfinite(values[i]))
			return NULL;
	return values;
}

size_t cyl_array_bytes(const struct cyl_array *array)
{
	return array->count * (array->type == CYL_REAL ? sizeof(double) : 1);
}
