/* Tables in text files, as people and their programs save them. cyl-import(1) lists the forms. */
#ifndef CYLFLOW_TEXT_H
#define CYLFLOW_TEXT_H

#include <cylflow/motion.h>
#include <cylflow/table.h>

/* What the caller expects. Both are lists of column names in any case, with spaces between. */
struct cyl_text_hints {
	const char *names;   /* these tell a header from a title or a comment */
	const char *numeric; /* only these hold numbers; NULL: each column that mostly does */
	bool may_be_cut;     /* a program may have been stopped while it wrote the last row */
};

struct cyl_text_table {
	struct cyl_table *table; /* an empty cell is NaN or "" */
	size_t *lines;           /* of each row in the file, from 1 */
	size_t header_line;      /* 0 if there is none; the columns are then named 1, 2, ... */
	size_t cut_line;         /* of a last row that was cut short, and is left out; or 0 */
};

/* A message starts with the path, and with the line if one is at fault. Clear the result always. */
bool cyl_text_read(struct cyl_text_table *text, const char *path, struct cyl_text_hints hints,
		   struct cyl_error *error);
void cyl_text_clear(struct cyl_text_table *text);

/* The column with the earliest of those names, in any case, with or without a unit; or NULL. */
const struct cyl_column *cyl_text_column(const struct cyl_table *table, const char *names);

/* The unit in a name like "angle (deg)", "angle [deg]" or "angle/deg", in lower case; or "". */
struct cyl_unit {
	char text[32];
};

struct cyl_unit cyl_text_unit(const char *name);

/* The options of cyl-import(1). All zeros finds the time by itself. */
struct cyl_import {
	const char *names; /* new ones for the first columns, with commas between; or NULL */
	const char *time;  /* the name or number of the column that becomes `t`; or NULL */
	double step;       /* if above 0, `t` is a new column of its multiples */
	bool is_timeless;
};

/* One table from at least one file. Of a history's rows that overlap in time, the later win. */
struct cyl_table *cyl_table_import(const char *const *paths, size_t count, struct cyl_import how,
				   const struct cyl_warnings *warnings, struct cyl_error *error);

/* Gives a motion that has no table the one in that file. cyl-bc(1) has its form. */
bool cyl_motion_read_table(struct cyl_motion *motion, const char *path,
			   const struct cyl_warnings *warnings, struct cyl_error *error);

/*
 * The points of an outline, as x, y, x, y, ... once round it, for the caller to free. `count` is
 * their number. Repeated points stay, and the direction is the file's. cyl-mesh(1) has the forms.
 */
double *cyl_outline_read(const char *path, size_t *count, const struct cyl_warnings *warnings,
			 struct cyl_error *error);

#endif
