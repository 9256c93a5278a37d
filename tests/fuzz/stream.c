/*
 * The record reader: on the bytes as they are, and on the same in a gzip member, where the
 * checksum hides nothing. What it hands over must survive being written and read again.
 */
#define ZLIB_CONST
#include <zlib.h>

#include <cylflow/stream.h>

#include "fuzz.h"

static struct cyl_error error;

/* The first record, if there is one. The rest are read too. */
static struct cyl_record *read_all(const void *data, size_t size)
{
	struct cyl_reader *reader = cyl_reader_new(file_of(data, size), &error);
	struct cyl_record *first = NULL;
	struct cyl_record *record;

	while (cyl_reader_next(reader, &record, &error) == CYL_READ_RECORD) {
		if (first)
			cyl_record_free(record);
		else
			first = record;
	}
	cyl_reader_free(reader);
	return first;
}

static void check_round_trip(struct cyl_record *record)
{
	char *bytes;
	size_t size;

	if (!record)
		return;

	FILE *file = open_memstream(&bytes, &size);
	struct cyl_writer *writer = cyl_writer_new(file, &error);

	require(cyl_writer_put(writer, record, &error));
	cyl_writer_free(writer);
	fclose(file);

	struct cyl_record *copy = read_all(bytes, size);

	require(copy && cyl_record_equal(record, copy));
	cyl_record_free(copy);
	cyl_record_free(record);
	free(bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	z_stream deflater = { .next_in = data, .avail_in = (uInt)size };

	require(deflateInit2(&deflater, Z_NO_COMPRESSION, Z_DEFLATED, 9 + 16, 1, 0) == Z_OK);
	deflater.avail_out = (uInt)deflateBound(&deflater, size);

	unsigned char *member = malloc(deflater.avail_out);

	deflater.next_out = member;
	require(deflate(&deflater, Z_FINISH) == Z_STREAM_END);
	check_round_trip(read_all(data, size));
	check_round_trip(read_all(member, deflater.total_out));
	deflateEnd(&deflater);
	free(member);
	return 0;
}
