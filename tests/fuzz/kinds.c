/*
 * The readers of each kind of record. The input is a stream as zcat shows it. An array is padded
 * or cut to the shape in its header, so that a changed shape still reaches them.
 */
#include <math.h>
#include <string.h>

#include <cylflow/flow.h>
#include <cylflow/loads.h>
#include <cylflow/plot.h>
#include <cylflow/step.h>
#include <cylflow/system.h>

#include "fuzz.h"
#include "record/header.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

enum { LARGEST_ARRAY = 1 << 18 };

static struct cyl_error error;

/* What the tools remember from record to record. */
struct memory {
	struct cyl_origin origin;
	struct cyl_system *system;
	struct cyl_solution solution;
};

struct bytes {
	const uint8_t *at, *end;
};

/* Where the text next starts, or else the end. */
static const uint8_t *find(struct bytes bytes, const char *text)
{
	const size_t length = strlen(text);

	for (; (bytes.at = memchr(bytes.at, *text, (size_t)(bytes.end - bytes.at))); bytes.at++)
		if ((size_t)(bytes.end - bytes.at) >= length && memcmp(bytes.at, text, length) == 0)
			return bytes.at;
	return bytes.end;
}

static struct cyl_record *make_record(struct bytes bytes)
{
	const uint8_t *blank = find(bytes, "\n\n");
	char *header = strndup((const char *)bytes.at, (size_t)(blank - bytes.at));
	struct cyl_record *record = cyl_header_parse(header, &error);

	free(header);
	bytes.at = blank < bytes.end ? blank + 2 : blank;
	for (size_t i = 0; record && i < record->array_count; i++) {
		const size_t size = cyl_array_bytes(&record->arrays[i]);
		const size_t left = (size_t)(bytes.end - bytes.at);
		const size_t given = size < left ? size : left;

		if (size > LARGEST_ARRAY) {
			cyl_record_free(record);
			return NULL;
		}
		record->arrays[i].data = memcpy(calloc(size + 1, 1), bytes.at, given);
		bytes.at += given;
	}
	return record;
}

static void use_wall(const struct cyl_problem *problem, const struct cyl_record *record)
{
	struct cyl_table *tables[] = { cyl_force_table(&problem->conditions), cyl_wall_table(),
				       cyl_separation_table() };
	struct cyl_wall *wall = NULL;

	if (cyl_wall_read(&wall, record, &error)) {
		cyl_force_table_add(tables[0], &problem->conditions, wall);
		cyl_wall_table_add(tables[1], wall, 4);
		cyl_separation_table_add(tables[2], wall);
	}
	cyl_wall_free(wall);
	for (size_t i = 0; i < CYL_COUNT(tables); i++)
		cyl_table_free(tables[i]);
}

static void use_state(const struct cyl_origin *origin, const struct cyl_record *record)
{
	const struct cyl_step_options options = { .until = 2 };
	struct cyl_flow *flow = cyl_flow_open(&origin->problem, record, CYL_FRAME_LAB, &error);
	const char *form = cyl_record_text(record, "form");
	struct cyl_sample sample;

	for (int i = 0; flow && i < 6; i++)
		cyl_flow_at(flow, 0.4 * pow(3, i), 0.3, &sample);
	cyl_flow_free(flow);
	/* The stepper reads a steady state only by sampling it, as above but for seconds on end. */
	if (!form || strcmp(form, "triangles") != 0)
		cyl_stepper_free(cyl_stepper_new(origin, &options, NULL, &error));
}

static void use_table(const struct cyl_record *record)
{
	struct cyl_table *table = cyl_table_new("", "");

	if (cyl_table_append(table, record, &error))
		cyl_record_free(cyl_table_to_record(table));
	cyl_table_free(table);
}

static void draw(const struct cyl_record *record)
{
	const struct cyl_figure figure = { 0 };
	struct cyl_chart *chart = cyl_chart_new(&error);
	FILE *nowhere = fopen("/dev/null", "w");
	struct cyl_contours contours;

	if (cyl_record_is(record, "table") && cyl_chart_add(chart, record, &error))
		cyl_plot_chart(chart, &(struct cyl_chart_options){ 0 }, &figure, nowhere, &error);
	if (cyl_record_is(record, "contours") && cyl_contours_view(&contours, record, &error))
		cyl_plot_contours(&contours, CYL_USUAL_STYLE, &figure, nowhere, &error);
	fclose(nowhere);
	cyl_chart_free(chart);
}

static bool use_result(struct cyl_origin *origin, const struct cyl_record *record)
{
	if (!cyl_origin_read(origin, record, &error))
		return false;
	if (cyl_record_is(record, "table"))
		use_table(record);
	if (cyl_record_is(record, "table") || cyl_record_is(record, "contours"))
		draw(record);
	if (!cyl_problem_check(&origin->problem, &error))
		return true;
	if (cyl_record_is(record, "wall"))
		use_wall(&origin->problem, record);
	if (cyl_record_is(record, "state") || cyl_record_is(record, "checkpoint"))
		use_state(origin, record);
	return true;
}

static bool use_pending(struct memory *memory, const struct cyl_record *pending)
{
	struct cyl_solution *solution = &memory->solution;

	if (!solution->x && !cyl_system_solve(memory->system, solution, &error))
		return false;

	struct cyl_record *record =
		cyl_pending_resolve(pending, solution->x, solution->columns, &error);
	struct cyl_record *summary = cyl_solution_to_record(solution);
	const bool ok = record && use_result(&memory->origin, record);

	if (ok && cyl_record_is(record, "estimate"))
		cyl_solution_estimate(summary, record, NULL);
	cyl_record_free(summary);
	cyl_record_free(record);
	return ok;
}

/* False where a tool would stop. */
static bool use(struct memory *memory, const struct cyl_record *record)
{
	if (cyl_record_is(record, "system")) {
		cyl_system_free(memory->system);
		memory->system = cyl_system_new(record, &error);
		memory->solution.x = NULL;
		return memory->system != NULL;
	}
	if (memory->system && cyl_record_is(record, "rows"))
		return cyl_system_add(memory->system, cyl_record_copy(record), &error);
	if (memory->system && cyl_record_is(record, "pending"))
		return use_pending(memory, record);
	return use_result(&memory->origin, record);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *end = data + size;
	const uint8_t *start = find((struct bytes){ data, end }, HEADER_MAGIC);
	struct memory memory = { 0 };

	for (bool ok = true; ok && start < end;) {
		const uint8_t *next = find((struct bytes){ start + 1, end }, HEADER_MAGIC);
		struct cyl_record *record = make_record((struct bytes){ start, next });

		ok = record && use(&memory, record);
		cyl_record_free(record);
		start = next;
	}
	cyl_origin_clear(&memory.origin);
	cyl_system_free(memory.system);
	return 0;
}

/* Headers are a small part of the bytes, so most changes put an awkward number into one. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
	static const char *const numbers[] = { "0",   "1",    "2",     "3",      "-1",  "0.5", "17",
					       "999", "1e19", "1e300", "1e-300", "nan", "inf", "" };
	const char *mark = rand_r(&seed) % 4 ? " = " : " : f8 ";
	const char *number = numbers[(size_t)rand_r(&seed) % CYL_COUNT(numbers)];
	const uint8_t *end = data + size;
	size_t chosen = 0;
	int count = 0;

	for (const uint8_t *at = data; (at = find((struct bytes){ at, end }, mark)) < end; at++)
		if (rand_r(&seed) % ++count == 0)
			chosen = (size_t)(at - data) + strlen(mark);

	const uint8_t *rest = find((struct bytes){ data + chosen, end }, "\n");
	const size_t length = strlen(number);
	const size_t tail = (size_t)(end - rest);

	if (count == 0 || rand_r(&seed) % 3 == 0 || chosen + length + tail > room)
		return LLVMFuzzerMutate(data, size, room);
	memmove(data + chosen + length, rest, tail);
	for (size_t i = 0; i < length; i++)
		data[chosen + i] = (uint8_t)number[i];
	return chosen + length + tail;
}
