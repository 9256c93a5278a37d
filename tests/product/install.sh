#!/usr/bin/env bash
# make install and uninstall, into folders with spaces in their names, and Bash's completion.
# shellcheck source=tests/harness.sh disable=SC2016,SC2034
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/installed.sh
. "$root/tests/installed.sh"

build=$(realpath --relative-to "$root" "$(dirname "$(command -v cyl-mesh)")/..")
prefix="$scratch/my programs"
stage="$scratch/the stage"

project() { make -s -C "$root" BUILD="$build" PREFIX="$prefix" "$@"; }

check "with DESTDIR all goes there, is readable, and does not name it" '
	(umask 077 && project DESTDIR="$stage" install)
	[ ! -e "$prefix" ]
	[ -z "$(find "$stage$prefix" ! -perm -444)" ]
	if grep -rl "the.* stage/" "$stage"; then false; fi
	cp -a "$stage$prefix" "$prefix"'

check_installation staged "$prefix"

check "uninstall takes away all that is ours, and nothing else" '
	touch "$stage$prefix/bin/cyl-mine"
	project DESTDIR="$stage" uninstall
	[ "$(find "$stage" ! -type d -o -name cylflow)" = "$stage$prefix/bin/cyl-mine" ]'

# offers WORD...: the completions of the last word.
offers() {
	COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
	_cylflow "$1"
	printf '%s\n' "${COMPREPLY[@]}" | sort | xargs
}

check "completion offers options, then their choices, and leaves files to Bash" '
	. "$prefix/share/bash-completion/completions/cyl-step"
	[ "$(offers cyl-step --unt)" = --until ]
	[ "$(offers cyl-step --kick --no)" = --no-kick ]
	[ "$(offers cyl-plot --fra)" = "--frame --frames" ]
	[ "$(offers cyl-field --frame "")" = "body fluid lab" ]
	[ "$(offers cyl-field --frame = f)" = fluid ]
	[ "$(offers cyl-bc --slip "")" = free ]
	[ -z "$(offers cyl-bc --spin -)$(offers cyl-bc --motion "")$(offers cyl-force ru)" ]'
