/* Files that a tool writes by name, apart from its stream. */
#include <errno.h>
#include <string.h>

#include <cylflow/cli_film.h>

FILE *cli_create_file(struct cli *cli, const char *path)
{
	FILE *file = path ? fopen(path, "w") : stdout;

	if (!file)
		cli_fail(cli, "cannot create %s: %s", path, strerror(errno));
	return file;
}

void cli_close_file(struct cli *cli, FILE *file, const char *path)
{
	const bool failed = ferror(file);

	if (!path)
		cli_flush(cli);
	else if (fclose(file) != 0 || failed)
		cli_fail(cli, "cannot write %s: %s", path, strerror(errno));
}
