/* Records survive a stream unchanged, and no damage to one goes unnoticed. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cylflow/stream.h>
#include <cylflow/table.h>

#include "check.h"

enum { RECORDS = 4 };

struct bytes {
	char *data;
	size_t size;
};

static size_t below(uint64_t *seed, size_t bound)
{
	return (size_t)(uniform(seed) * (double)bound);
}

/* Any bytes but NUL, with many of those that mean something in a header. */
static char *random_text(uint64_t *seed, char *text, size_t least)
{
	static const char awkward[] = " \n\\x=:0a";
	const size_t length = least + below(seed, 12);

	for (size_t i = 0; i < length; i++)
		text[i] = (char)(uniform(seed) < 0.5 ? awkward[below(seed, sizeof awkward - 1)]
						     : (char)(1 + below(seed, 255)));
	text[length] = 0;
	return text;
}

static struct cyl_record *random_record(uint64_t *seed, size_t longest)
{
	char name[32];
	char value[32];
	struct cyl_record *record = cyl_record_new(random_text(seed, name, 4));

	for (size_t i = below(seed, 4); i > 0; i--)
		cyl_record_set_text(record, random_text(seed, name, 1),
				    random_text(seed, value, 0));
	for (size_t i = below(seed, 3); i > 0; i--) {
		const size_t rows = below(seed, longest);
		const bool noisy = uniform(seed) < 0.5;
		double *values =
			cyl_record_add_matrix(record, random_text(seed, name, 8), rows, 2, NULL);

		for (size_t k = 0; k < 2 * rows; k++)
			values[k] = noisy ? uniform(seed) : (double)(k % 7);
	}
	return record;
}

static struct bytes write_stream(struct cyl_record *const *records, size_t count, bool with_end)
{
	struct cyl_error error;
	struct bytes bytes;
	FILE *file = open_memstream(&bytes.data, &bytes.size);
	struct cyl_writer *writer = cyl_writer_new(file, &error);

	for (size_t i = 0; i < count; i++)
		assert_true(cyl_writer_put(writer, records[i], &error));
	assert_true(!with_end || cyl_writer_end(writer, false, &error));
	cyl_writer_free(writer);
	fclose(file);
	return bytes;
}

static size_t records_read; /* by the last call of read_stream */

/* Whatever is handed over must be the originals, in order; and at a good end, all of them. */
static enum cyl_reading read_stream(struct bytes bytes, struct cyl_record *const *records)
{
	struct cyl_error error;
	struct cyl_record *record;
	enum cyl_reading result;
	size_t count = 0;
	FILE *file = tmpfile();

	assert_int_equal(pwrite(fileno(file), bytes.data, bytes.size, 0), bytes.size);

	struct cyl_reader *reader = cyl_reader_new(fileno(file), &error);

	while ((result = cyl_reader_next(reader, &record, &error)) == CYL_READ_RECORD) {
		assert_true(count < RECORDS && cyl_record_equal(record, records[count++]));
		cyl_record_free(record);
	}
	assert_true(result != CYL_READ_END || count == RECORDS);
	records_read = count;
	cyl_reader_free(reader);
	fclose(file);
	return result;
}

static struct bytes random_stream(uint64_t seed, size_t longest, struct cyl_record **records)
{
	for (size_t i = 0; i < RECORDS; i++)
		records[i] = random_record(&seed, longest);
	return write_stream(records, RECORDS, true);
}

static void release(struct bytes bytes, struct cyl_record **records)
{
	for (size_t i = 0; i < RECORDS; i++)
		cyl_record_free(records[i]);
	free(bytes.data);
}

static void random_records_come_back(void **state)
{
	(void)state;
	for (uint64_t seed = 1; seed <= 100; seed++) {
		struct cyl_record *records[RECORDS];
		const struct bytes bytes = random_stream(seed, seed % 10 ? 20 : 20000, records);

		assert_int_equal(read_stream(bytes, records), CYL_READ_END);
		release(bytes, records);
	}
}

static void every_cut_is_noticed(void **state)
{
	struct cyl_record *records[RECORDS];
	const struct bytes bytes = random_stream(7, 8, records);

	(void)state;
	for (size_t size = 1; size < bytes.size; size++)
		assert_int_equal(read_stream((struct bytes){ bytes.data, size }, records),
				 CYL_READ_DAMAGED);
	release(bytes, records);
}

/* A crash can leave zeros where the end of a file should be. */
static void every_whole_record_outlives_a_cut(void **state)
{
	struct cyl_record *records[RECORDS];
	const struct bytes bytes = random_stream(5, 8, records);
	char *padded = calloc(bytes.size + 300, 1);
	size_t ends[RECORDS];

	(void)state;
	for (size_t i = 0; i < RECORDS; i++) {
		const struct bytes one = write_stream(records + i, 1, false);

		ends[i] = (i > 0 ? ends[i - 1] : 0) + one.size;
		free(one.data);
	}
	for (size_t size = 0, whole = 0; size < bytes.size; size++) {
		whole += whole < RECORDS && size == ends[whole];
		memcpy(padded, bytes.data, size);
		read_stream((struct bytes){ padded, size }, records);
		assert_int_equal(records_read, whole);
		assert_int_not_equal(read_stream((struct bytes){ padded, size + 300 }, records),
				     CYL_READ_END);
		assert_true(records_read >= whole);
	}
	free(padded);
	release(bytes, records);
}

static void a_long_run_of_zeros_is_not_taken_for_an_endless_one(void **state)
{
	struct cyl_record *record = cyl_record_new("matrix");

	(void)state;
	cyl_record_add_vector(record, "a", 6 << 20, NULL);

	const struct bytes bytes = write_stream(&record, 1, false);

	read_stream(bytes, &record);
	assert_int_equal(records_read, 1);
	free(bytes.data);
	cyl_record_free(record);
}

/* A gzip header has a few bytes, such as the date, that nothing depends on. */
static void no_flipped_bit_changes_a_record(void **state)
{
	struct cyl_record *records[RECORDS];
	const struct bytes bytes = random_stream(11, 8, records);
	size_t noticed = 0;

	(void)state;
	for (size_t i = 0; i < bytes.size; i++) {
		const char good = bytes.data[i];

		bytes.data[i] = (char)(good ^ (1 << (i % 8)));
		noticed += read_stream(bytes, records) != CYL_READ_END;
		bytes.data[i] = good;
	}
	assert_in_range(noticed, bytes.size - (size_t)10 * (RECORDS + 1), bytes.size);
	release(bytes, records);
}

static void only_what_shrinks_is_compressed(void **state)
{
	enum { COUNT = 10000 };
	struct cyl_record *record = cyl_record_new("matrix");
	double *values = cyl_record_add_vector(record, "a", COUNT, NULL);
	struct bytes bytes = write_stream(&record, 1, true);
	uint64_t seed = 1;

	(void)state;
	assert_in_range(bytes.size, 1, COUNT / 10);
	free(bytes.data);
	for (size_t i = 0; i < COUNT; i++)
		values[i] = 1 + uniform(&seed);
	bytes = write_stream(&record, 1, true);
	assert_in_range(bytes.size, COUNT * sizeof(double), COUNT * sizeof(double) + 200);
	free(bytes.data);
	cyl_record_free(record);
}

static void attributes_keep_every_bit(void **state)
{
	struct cyl_record *record = cyl_record_new("numbers");
	uint64_t seed = 1;

	(void)state;
	for (int i = 0; i < 1000; i++) {
		const double value = ldexp(uniform(&seed) - 0.5, (int)below(&seed, 2000) - 1000);

		cyl_record_set_real(record, "x", value);
		assert_true(cyl_record_real(record, "x", 0) == value);
	}
	cyl_record_free(record);
}

static void digits_read_back_and_typed_numbers_keep_their_form(void **state)
{
	uint64_t seed = 1;

	(void)state;
	for (int i = 0; i < 100000; i++) {
		const int power = (int)below(&seed, 130) - 65;
		double value = (i % 10 ? 20 * uniform(&seed) - 10 : 1) * pow(10, power);
		char typed[32];

		snprintf(typed, sizeof typed, "%.*g", 1 + i % 15, value);
		snprintf(typed, sizeof typed, "%.15g", strtod(typed, NULL));
		assert_string_equal(cyl_digits(strtod(typed, NULL)).text, typed);
		value = nextafter(value, i % 3 ? 0 : INFINITY);
		assert_true(strtod(cyl_digits(value).text, NULL) == value);
	}
}

static void a_table_keeps_its_text_as_text(void **state)
{
	struct cyl_error error;
	struct cyl_table *table = cyl_table_new("test", "t");
	struct cyl_table *copy = cyl_table_new("", "");
	struct bytes csv;
	FILE *file = open_memstream(&csv.data, &csv.size);

	(void)state;
	cyl_table_add_column(table, "=cmd()", true);
	cyl_table_add_row(table, (double[]){ -1, 0 });
	cyl_table_add_row(table, (double[]){ NAN, 0 });
	cyl_table_set_text(table, 1, "a,\"b\"");

	struct cyl_record *record = cyl_table_to_record(table);

	assert_true(cyl_table_append(copy, record, &error));
	cyl_table_write_csv(copy, true, file);
	fclose(file);
	assert_string_equal(csv.data, "t,'=cmd()\n-1,\nnan,\"a,\"\"b\"\"\"\n");
	cyl_record_add_vector(record, "more", 2, NULL);
	assert_false(cyl_table_append(copy, record, &error));
	free(csv.data);
	cyl_record_free(record);
	cyl_table_free(table);
	cyl_table_free(copy);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(random_records_come_back),
		cmocka_unit_test(every_cut_is_noticed),
		cmocka_unit_test(every_whole_record_outlives_a_cut),
		cmocka_unit_test(a_long_run_of_zeros_is_not_taken_for_an_endless_one),
		cmocka_unit_test(no_flipped_bit_changes_a_record),
		cmocka_unit_test(only_what_shrinks_is_compressed),
		cmocka_unit_test(attributes_keep_every_bit),
		cmocka_unit_test(digits_read_back_and_typed_numbers_keep_their_form),
		cmocka_unit_test(a_table_keeps_its_text_as_text),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
