/* The text header of a record, as cylflow(5) defines it. */
#ifndef CYLFLOW_RECORD_HEADER_H
#define CYLFLOW_RECORD_HEADER_H

#include <stdio.h>

#include <cylflow/record.h>

#include "limits.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "arrays are copied to and from streams as they lie in memory, which must be little-endian"
#endif

#define HEADER_MAGIC "cylflow "

/* zlib's window bits for its largest window inside a gzip wrapper. */
enum { GZIP_WINDOW = 15 + 16 };

/* Prints the header, with the blank line that ends it. */
void cyl_header_print(const struct cyl_record *record, FILE *file);

/* The format version that a header starts with, or 0 if it is not a header. */
long cyl_header_version(const char *text);

/*
 * Parses a header, less its blank line, and overwrites the text in doing so. The record's arrays
 * have no data yet.
 */
struct cyl_record *cyl_header_parse(char *text, struct cyl_error *error);

/* Adds an array with no data. NULL if memory ran out. */
struct cyl_array *cyl_record_declare(struct cyl_record *record, const char *name,
				     enum cyl_type type, size_t rank, const size_t *shape);

#endif
