#!/usr/bin/env bash
# The quick examples of the README and of every manual page work as they are printed.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/examples.sh
. "$root/tests/examples.sh"

check_examples quick

check "the page of every tool has an example that is run" '
	for source in "$root"/tools/cyl-*.c; do
		tool=$(basename "$source" .c)
		grep -q "$tool" "$tool".1/[0-9]* || { echo "$tool has none" && false; }
	done'

check "an example fails if any stage of any line does" '
	printf "%s\n" ".Bd -literal" "cyl-mesh --colour red | cat" true .Ed >wrong.1
	extract wrong.1 wrong
	if run_example wrong/0001.quick; then false; fi
	grep colour wrong/0001.quick'
