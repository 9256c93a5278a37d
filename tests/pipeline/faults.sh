#!/usr/bin/env bash
# The limits in cylflow(7), input that inflates without end, and the rescue of a run that was cut.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

# endless HEADER TOOL: gives the tool a record whose zeros never end.
endless() { "$2" < <({ printf '%b\n\n' "$1" && cat /dev/zero; } | gzip -1); }
record() { cyl-dump < <({ echo 'cylflow 1 wall' && cat && printf '\n\n'; } | gzip -1); }

refuses 'an array that inflates without end' 1 'inflates over the limit' \
	'endless "cylflow 1 wall\np : f8 2000000000" cyl-dump'
refuses 'a record that holds more than it claims' 1 'longer than its header' \
	'endless "cylflow 1 wall\np : f8 2" cyl-dump'
refuses 'a header with no end' 1 'header has no end' 'record < <(yes "a = b")'
refuses 'a header of too many lines' 1 'over 16384 lines' 'record < <(yes "a = b" | head -n 20000)'
refuses 'an empty array of absurd shape' 1 'over the limit' 'record <<<"p : f8 0 99999999999999"'
refuses 'too many bodies' 1 'count out of range' \
	'cyl-bc < <(printf "cylflow 1 mesh\nbodies = 1e9\n\n\n" | gzip)'
refuses 'text that inflates without end' 1 'inflates more than' 'cyl-import < <(yes 0,1 | gzip -1)'
refuses 'a line with no end' 1 ':1: the line is longer' 'cyl-import < <(yes | tr -d "\n")'
refuses 'blank lines with no end' 1 'hold no row' 'cyl-import < <(yes "")'
refuses 'too many columns' 1 'more than 1024 columns' 'seq -s, 2000 | cyl-import'

cyl-mesh --circle 1 | cyl-bc --re 10 >problem.cyl
cyl-step --until 0.4 --every 0.1 --snap 0.1 --tol 0.1 problem.cyl >run.cyl
cyl-force --csv run.cyl >whole.csv

for zeros in 0 5000; do
	for tenths in 4 6 8; do
		check "a run cut at $tenths tenths, with $zeros zeros after, goes on as if whole" '
			head -c $(($(wc -c <run.cyl) * tenths / 10)) run.cyl >cut.cyl
			head -c "$zeros" /dev/zero >>cut.cyl
			cyl-select --salvage cut.cyl >good.cyl
			cyl-step --until 0.4 good.cyl >rest.cyl
			cyl-force --csv good.cyl rest.cyl | uniq >again.csv
			agree again.csv whole.csv 1e-9 t cd'
	done
done

check 'a run that fills its disk is rescued' '
	status=0
	(
		trap "" XFSZ
		ulimit -f $(($(wc -c <run.cyl) / 1500))
		cyl-step --until 0.4 --every 0.1 --snap 0.1 --tol 0.1 problem.cyl >full.cyl
	) || status=$?
	[ $status = 1 ]
	cyl-select --salvage full.cyl | cyl-step --until 0.4 | cyl-force --csv >again.csv
	near "$(cell cd <again.csv)" "$(cell cd <whole.csv)" 1e-9'

refuses 'two arrays of one name' 1 'two arrays are named a' \
	'printf "cylflow 1 kind\na : u1 1\na : u1 1\n\nxy\n" | gzip | cyl-dump'
