/* All that a tool says on standard error: failures, warnings and progress. */
#include <stdarg.h>
#include <stdlib.h>
#include <time.h>

#include "private.h"

enum { STATUS_FAILED = 1, STATUS_USAGE = 2 };

/* Seconds: work shorter than the first shows no progress; the second is between updates. */
static const double progress_delay = 1, progress_interval = 0.25;

/* One line, whatever the user's text in it holds. */
static void say(struct cli *cli, const char *prefix, char *message)
{
	for (char *c = message; *c; c++)
		if ((unsigned char)*c < ' ' || *c == 0x7f)
			*c = '?';
	cli_hide_progress(cli);
	fprintf(stderr, "%s: %s%s\n", cli->tool->name, prefix, message);
}

/* What was written stays, but with no end record, so that later stages fail too. */
static _Noreturn void quit(int status)
{
	fflush(stdout);
	_Exit(status);
}

void cli_fail(struct cli *cli, const char *format, ...)
{
	struct cyl_error text;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text.message, sizeof text.message, format, arguments);
	va_end(arguments);
	say(cli, "", text.message);
	quit(STATUS_FAILED);
}

void cli_usage(struct cli *cli, const char *format, ...)
{
	struct cyl_error text;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text.message, sizeof text.message, format, arguments);
	va_end(arguments);
	if (cli->option)
		cyl_error_set(&text, "--%s%s%.80s: %s", cli->option->name,
			      *cli->option_text ? " " : "", cli->option_text, text.message);
	say(cli, "", text.message);
	quit(STATUS_USAGE);
}

void cli_warn(struct cli *cli, const char *format, ...)
{
	struct cyl_error text;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text.message, sizeof text.message, format, arguments);
	va_end(arguments);
	say(cli, "warning: ", text.message);

	struct cyl_record *record = cli_allocated(cli, cyl_record_new("history"));

	cyl_record_set_text(record, "tool", cli->tool->name);
	cyl_record_set_text(record, "warning", text.message);
	cli_pass_history(cli, record);
}

struct cyl_error *cli_error(struct cli *cli)
{
	return &cli->error;
}

const struct cyl_warnings *cli_warnings(struct cli *cli)
{
	return &cli->warnings;
}

void *cli_allocated(struct cli *cli, void *pointer)
{
	if (!pointer)
		cli_fail(cli, "out of memory");
	return pointer;
}

void cli_progress(struct cli *cli, double fraction)
{
	struct cli_meter *meter = &cli->meter;
	struct timespec clock;

	if (!meter->wanted)
		return;
	clock_gettime(CLOCK_MONOTONIC, &clock);

	const double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;

	if (meter->start == 0)
		meter->start = now;
	if (now < meter->start + progress_delay || now < meter->shown + progress_interval ||
	    fraction < 1e-6)
		return;

	const long left = (long)((now - meter->start) * (1 - fraction) / fraction) + 1;

	fprintf(stderr, "\r%s: %.0f%%, %ld:%02ld left\033[K", cli->tool->name, 100 * fraction,
		left / 60, left % 60);
	meter->shown = now;
	meter->visible = true;
}

void cli_hide_progress(struct cli *cli)
{
	if (cli->meter.visible)
		fputs("\r\033[K", stderr);
	cli->meter.visible = false;
}
