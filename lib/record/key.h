/* The names under which a record describes each of its parts, such as `body2.spin`. */
#ifndef CYLFLOW_RECORD_KEY_H
#define CYLFLOW_RECORD_KEY_H

#include <stdio.h>

struct cyl_key {
	char text[64];
};

static inline struct cyl_key cyl_key_of(const char *part, const char *name)
{
	struct cyl_key key;

	snprintf(key.text, sizeof key.text, "%.30s.%.30s", part, name);
	return key;
}

/* `index` counts from 0, and the name from 1. */
static inline struct cyl_key cyl_body_name(size_t index)
{
	struct cyl_key key;

	snprintf(key.text, sizeof key.text, "body%zu", index + 1);
	return key;
}

static inline struct cyl_key cyl_body_key(size_t index, const char *name)
{
	return cyl_key_of(cyl_body_name(index).text, name);
}

#endif
