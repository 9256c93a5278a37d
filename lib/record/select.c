#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <cylflow/select.h>

/* Relative: a time typed with ten digits finds its record. */
static const double time_slack = 1e-9;

static bool is_listed(const char *list, const char *word)
{
	for (;; list++) {
		const size_t length = strcspn(list, ",");

		if (length == strlen(word) && strncmp(list, word, length) == 0)
			return true;
		list += length;
		if (!*list)
			return false;
	}
}

/* NaN stands for no time, or no body. */
static bool selects(const struct cyl_selection *selection, double t, double body)
{
	const double slack = time_slack * fabs(t);

	return !(t + slack < selection->from) && !(t - slack > selection->to) &&
	       (selection->body == 0 || isnan(body) || body == (double)selection->body);
}

bool cyl_selects(const struct cyl_selection *selection, const struct cyl_record *record)
{
	return (!selection->kinds || is_listed(selection->kinds, record->kind)) &&
	       selects(selection, cyl_record_real(record, "t", NAN),
		       cyl_record_real(record, "body", NAN));
}

bool cyl_select_rows(const struct cyl_selection *selection, struct cyl_table *table,
		     struct cyl_error *error)
{
	const struct cyl_column *t = cyl_table_find(table, "t");
	const struct cyl_column *body = cyl_table_find(table, "body");
	bool *keep = malloc(table->row_count + 1);

	if (!keep)
		return cyl_out_of_memory(error);
	for (size_t row = 0; row < table->row_count; row++)
		keep[row] = selects(selection, t ? t->values[row] : NAN,
				    body ? body->values[row] : NAN);
	cyl_table_keep(table, keep);
	free(keep);
	return true;
}

static bool gives_way(const struct cyl_record *old, const struct cyl_record *record)
{
	const char *before = cyl_record_text(old, "t");
	const char *now = cyl_record_text(record, "t");

	return cyl_record_is(old, record->kind) && before && now && strcmp(before, now) != 0;
}

bool cyl_latest_add(struct cyl_latest *latest, struct cyl_record *record, struct cyl_error *error)
{
	struct cyl_record **records =
		realloc(latest->records, (latest->count + 1) * sizeof(struct cyl_record *));
	size_t kept = 0;

	if (records)
		latest->records = records;
	if (!records || !record) {
		cyl_record_free(record);
		return cyl_out_of_memory(error);
	}
	for (size_t i = 0; i < latest->count; i++) {
		if (gives_way(records[i], record))
			cyl_record_free(records[i]);
		else
			records[kept++] = records[i];
	}
	records[kept] = record;
	latest->count = kept + 1;
	return true;
}

void cyl_latest_clear(struct cyl_latest *latest)
{
	for (size_t i = 0; i < latest->count; i++)
		cyl_record_free(latest->records[i]);
	free(latest->records);
	*latest = (struct cyl_latest){ 0 };
}
