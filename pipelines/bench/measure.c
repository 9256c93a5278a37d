/*
 * Times a pipeline, with no shell between its stages. It is run again until SECONDS have passed,
 * and the run of median CPU time is printed: CPU seconds, seconds by the clock, and the sum of the
 * stages' peak memory in MB.
 * Usage: measure SECONDS OUTPUT COMMAND... ['|' COMMAND...]...
 */
#define _DEFAULT_SOURCE /* NOLINT: the C library's own switch, for wait4 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MOST_RUNS = 201 };

struct cost {
	double cpu, clock, megabytes;
};

static double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double seconds(struct timeval time)
{
	return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

/* Starts a command between two descriptors, and closes them. The child does not keep `spare`. */
static void start(char **command, int input, int output, int spare)
{
	const pid_t child = input < 0 || output < 0 ? -1 : fork();

	if (child < 0)
		err(EXIT_FAILURE, "cannot start %s", command[0]);
	if (child == 0) {
		dup2(input, STDIN_FILENO);
		dup2(output, STDOUT_FILENO);
	}
	close(input);
	close(output);
	if (child == 0) {
		close(spare);
		execvp(command[0], command);
		err(EXIT_FAILURE, "%s", command[0]);
	}
}

/* Each stage's words end with NULL; the last stage's is at `end`. */
static struct cost run(char **words, char **end, const char *path)
{
	const int output = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
	int input = open("/dev/null", O_RDONLY);
	struct cost cost = { .clock = -now() };
	struct rusage usage;
	int status;

	while (words < end) {
		char **command = words;
		int link[2] = { -1, output };

		if (!*command)
			errx(2, "a stage is empty");
		while (*words++)
			continue;
		if (words < end && pipe(link) != 0)
			err(EXIT_FAILURE, "cannot make a pipe");
		start(command, input, link[1], link[0]);
		input = link[0];
	}
	while (wait4(-1, &status, 0, &usage) > 0) {
		if (status != 0)
			errx(EXIT_FAILURE, "a stage failed");
		cost.cpu += seconds(usage.ru_utime) + seconds(usage.ru_stime);
		cost.megabytes += (double)usage.ru_maxrss * 1024 / 1e6;
	}
	cost.clock += now();
	return cost;
}

static int by_cpu(const void *a, const void *b)
{
	const double gap = ((const struct cost *)a)->cpu - ((const struct cost *)b)->cpu;

	return (gap > 0) - (gap < 0);
}

int main(int argc, char **argv)
{
	struct cost costs[MOST_RUNS];
	size_t count = 0;

	if (argc < 4)
		errx(2, "usage: measure SECONDS OUTPUT COMMAND... ['|' COMMAND...]...");
	for (int i = 4; i < argc; i++)
		if (strcmp(argv[i], "|") == 0)
			argv[i] = NULL;

	const double deadline = now() + strtod(argv[1], NULL);

	do
		costs[count++] = run(argv + 3, argv + argc, argv[2]);
	while (count < MOST_RUNS && now() < deadline);
	qsort(costs, count, sizeof *costs, by_cpu);

	const struct cost *median = &costs[(count - 1) / 2];

	printf("%.6f %.6f %.1f\n", median->cpu, median->clock, median->megabytes);
	return EXIT_SUCCESS;
}
