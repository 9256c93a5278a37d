/* The names under which a record describes each of several bodies, such as `body2.spin`. */
#ifndef CYLFLOW_RECORD_KEY_H
#define CYLFLOW_RECORD_KEY_H

#include <stdio.h>

struct cyl_key {
	char text[64];
};

/* `index` counts from 0, and the name from 1. */
static inline struct cyl_key cyl_body_key(size_t index, const char *name)
{
	struct cyl_key key;

	snprintf(key.text, sizeof key.text, "body%zu.%s", index + 1, name);
	return key;
}

#endif
