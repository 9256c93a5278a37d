/* The kinds of value that an option can take: how each is read, and how its default is shown. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "private.h"

size_t cli_numbers(struct cli *cli, const char *text, size_t least, size_t most, double *values)
{
	size_t count = 0;
	char *end;

	do {
		const double value = strtod(text, &end);

		if (end == text || !isfinite(value) || (*end && *end != ',') || count == most) {
			count = 0;
			break;
		}
		values[count++] = value;
		text = end + 1;
	} while (*end);
	if (count >= least && count > 0)
		return count;
	if (most == 1)
		cli_usage(cli, "expected a number");
	cli_usage(cli, "expected numbers, as %s", cli->option ? cli->option->value : "A,B,...");
}

static void take_flag(struct cli *cli, const struct cli_target *target, const char *text)
{
	(void)cli;
	(void)text;
	*(bool *)target->data = true;
}

struct cli_target cli_flag(bool *flag)
{
	return (struct cli_target){ .take = take_flag, .data = flag };
}

static void take_text(struct cli *cli, const struct cli_target *target, const char *text)
{
	(void)cli;
	*(const char **)target->data = text;
}

static void show_text(const struct cli_target *target)
{
	const char *text = *(const char **)target->data;

	if (text)
		printf(" (default %s)", text);
}

struct cli_target cli_text(const char **text)
{
	return (struct cli_target){ .take = take_text, .show = show_text, .data = text };
}

static bool in_range(const struct cli_target *target, double value)
{
	return value >= target->least && value <= target->most;
}

static void take_real(struct cli *cli, const struct cli_target *target, const char *text)
{
	double value;

	cli_numbers(cli, text, 1, 1, &value);
	if (value <= 0 && target->least == DBL_MIN)
		cli_usage(cli, "must be above 0");
	if (!in_range(target, value))
		cli_usage(cli, "must be from %g to %g", target->least, target->most);
	*(double *)target->data = value;
}

static void show_real(const struct cli_target *target)
{
	const double value = *(double *)target->data;

	if (in_range(target, value))
		printf(" (default %g)", value);
}

struct cli_target cli_range(double *value, double least, double most)
{
	return (struct cli_target){
		.take = take_real, .show = show_real, .data = value, .least = least, .most = most
	};
}

struct cli_target cli_real(double *value)
{
	return cli_range(value, -DBL_MAX, DBL_MAX);
}

struct cli_target cli_positive(double *value)
{
	return cli_range(value, DBL_MIN, DBL_MAX);
}

static void take_count(struct cli *cli, const struct cli_target *target, const char *text)
{
	double value;

	cli_numbers(cli, text, 1, 1, &value);
	if (value != floor(value) || !in_range(target, value))
		cli_usage(cli, "must be a whole number from %.0f to %.0f", target->least,
			  target->most);
	*(size_t *)target->data = (size_t)value;
}

static void show_count(const struct cli_target *target)
{
	const size_t count = *(size_t *)target->data;

	if (in_range(target, (double)count))
		printf(" (default %zu)", count);
}

struct cli_target cli_count(size_t *count, size_t least, size_t most)
{
	return (struct cli_target){ .take = take_count,
				    .show = show_count,
				    .data = count,
				    .least = (double)least,
				    .most = (double)most };
}

/* The choice with that index, which ends at a bar or NUL; or NULL. */
static const char *nth_choice(const char *choices, int index)
{
	for (; choices && index > 0; index--) {
		choices = strchr(choices, '|');
		if (choices)
			choices++;
	}
	return index < 0 ? NULL : choices;
}

static void take_choice(struct cli *cli, const struct cli_target *target, const char *text)
{
	const char *choice;

	for (int index = 0; (choice = nth_choice(target->choices, index)); index++) {
		if (strlen(text) == strcspn(choice, "|") && !strncmp(choice, text, strlen(text))) {
			*(int *)target->data = index;
			return;
		}
	}
	cli_usage(cli, "must be one of %s", target->choices);
}

static void show_choice(const struct cli_target *target)
{
	const char *choice = nth_choice(target->choices, *(int *)target->data);

	if (choice)
		printf(" (default %.*s)", (int)strcspn(choice, "|"), choice);
}

struct cli_target cli_choice(int *index, const char *choices)
{
	return (struct cli_target){
		.take = take_choice, .show = show_choice, .data = index, .choices = choices
	};
}

static void take_call(struct cli *cli, const struct cli_target *target, const char *text)
{
	target->call(cli, text, target->data);
}

struct cli_target cli_call(void (*call)(struct cli *cli, const char *text, void *data), void *data)
{
	return (struct cli_target){ .take = take_call, .call = call, .data = data };
}
