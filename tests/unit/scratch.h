/* For tests of readers: a scratch file, and a count of warnings. */
#ifndef CYLFLOW_TESTS_SCRATCH_H
#define CYLFLOW_TESTS_SCRATCH_H

#include <stdio.h>
#include <stdlib.h>

#include <cylflow/base.h>

#include "check.h"

struct scratch {
	char path[32];
	FILE *file;
};

/* The caller closes the file and removes it. */
static inline struct scratch open_scratch(void)
{
	struct scratch scratch = { .path = "/tmp/cylflow-XXXXXX" };

	scratch.file = fdopen(mkstemp(scratch.path), "wb");
	assert_non_null(scratch.file);
	return scratch;
}

/* A warnings' function whose context is a struct cyl_error, which gathers the messages. */
static inline void gather_warning(void *context, const char *message)
{
	struct cyl_error *heard = context;

	cyl_error_set(heard, "%s%s\n", heard->message, message);
}

#endif
