#!/usr/bin/env bash
# The shared Make rules leave no half-written target.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

bin=$(dirname "$(command -v cyl-mesh)")
cat >Makefile <<END
include $root/pipelines/rules.mk
all: re5.forces.csv re10.forces.csv
re%.cyl:
	cyl-mesh --circle 1 | cyl-bc --re \$* | cyl-step --until 1 \$(SAVE)
\$(call gathers,summary,\$(RE))
summary: \$(RE:%=re%.forces.csv)
	cat \$^ \$(SAVE)
early:
	false | cat \$(SAVE)
killed:
	{ echo half; kill -KILL \$\$PPID \$\$\$\$; } \$(SAVE)
END

check "a study runs in parallel, and then has nothing to do" '
	make -j2 BIN="$bin"
	near "$(cell t <re10.forces.csv)" 1 0
	make -q BIN="$bin"'

for target in re-1.cyl early killed; do
	check "the failed target $target is not left behind" "
		if make BIN='$bin' $target; then false; fi
		[ ! -e $target ]"
done

check "a summary follows its list of cases" '
	for cases in 5 "5 2" 2; do
		make BIN="$bin" RE="$cases" summary
		[ "$(grep -c ^t, summary)" = "$(wc -w <<<"$cases")" ]
	done'
