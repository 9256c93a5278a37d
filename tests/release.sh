#!/usr/bin/env bash
# The tarball and a clone each build and install, and what is installed works without them.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/harness.sh"
# shellcheck source=tests/installed.sh
. "$root/tests/installed.sh"

check "the tarball makes itself again" '
	make -s -C "$root" BUILD="$scratch/dist" dist
	mkdir "a download"
	tar -xf dist/cylflow-*.tar.gz -C "a download"
	make -s -C "a download"/cylflow-* dist
	diff <(tar -tf dist/*.tar.gz) <(tar -tf "a download"/*/build/*.tar.gz)'

check "the tarball builds, runs the demonstration and installs" '
	make -s -C "a download"/cylflow-* demo install PREFIX="$scratch/from tarball"
	rm -r "a download"'
check_installation tarball "$scratch/from tarball"

if [ -e "$root/.git" ]; then
	check "a clone builds and installs, and stays clean" '
		git clone -q "$root" source
		make -s -C source install CFLAGS=-O1 PREFIX="$scratch/from-clone"
		[ -z "$(git -C source status --porcelain)" ]
		rm -rf source'
	check_installation clone "$scratch/from-clone"
fi
