/* What the libFuzzer targets share. `make fuzz` builds and runs them. */
#ifndef CYLFLOW_TESTS_FUZZ_H
#define CYLFLOW_TESTS_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define require(condition) ((condition) ? (void)0 : abort())

/* A descriptor at the start of a file of those bytes. It is good until the next call. */
static inline int file_of(const void *data, size_t size)
{
	static FILE *file;

	if (!file)
		file = tmpfile();
	require(file && pwrite(fileno(file), data, size, 0) == (ssize_t)size &&
		ftruncate(fileno(file), (off_t)size) == 0 && lseek(fileno(file), 0, SEEK_SET) == 0);
	return fileno(file);
}

#endif
