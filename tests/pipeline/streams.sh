#!/usr/bin/env bash
# Damaged streams, dead stages and full disks fail in every tool, in one line.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

cyl-mesh --circle 1 | cyl-bc --re 20 >problem.cyl
cyl-step --until 2 --every 0.05 problem.cyl >run.cyl
cyl-force run.cyl >forces.cyl
cyl-mesh --circle 1 | cyl-bc --spin 1 | tee stokes.cyl | cyl-bem >system.cyl
cyl-mesh --circle 1 --inside 2 | cyl-bc --spin 1 | tee bearing.cyl | cyl-trefftz | cyl-solve >solved.cyl
cyl-mesh --circle 1 --inside 2 | cyl-bc --nu 1 --spin 1 | cyl-steady --tol 0.1 >couette.cyl
echo 'quantity,value' >text
gzip <text >zipped
printf 'cylflow 2 history\n\n\n' | gzip >newer
: >empty

while read -r good tool; do
	head -c -20 "$good" >short
	cp "$good" corrupt
	printf 'XXXX' | dd of=corrupt bs=1 seek=$(($(wc -c <"$good") - 200)) conv=notrunc 2>/dev/null
	refuses "$tool: cut" 1 'cut short' "$tool <short"
	refuses "$tool: corrupt" 1 'corrupt' "$tool <corrupt"
	refuses "$tool: empty" 1 'empty' "$tool <empty"
	refuses "$tool: text" 1 'not a stream' "$tool <text"
	refuses "$tool: other gzip" 1 'zipped: not a stream' "$tool zipped"
	refuses "$tool: newer" 1 'version 2' "$tool <newer"
	refuses "$tool: no such file" 1 'absent: No such file' "$tool absent"
	check "$tool: full disk" "
		status=0
		$tool $good >/dev/full 2>said || status=\$?
		[ \$status = 1 ]
		[ \"\$(grep -vc warning said)\" = 1 ]
		grep 'No space left' said"
done <<END
problem.cyl cyl-bc --re 10
problem.cyl cyl-step --until 0.2
problem.cyl cyl-series --until 0.1 --order 2
problem.cyl cyl-steady --tol 0.1
couette.cyl cyl-modes --tol 0.1
stokes.cyl cyl-bem
bearing.cyl cyl-trefftz
system.cyl cyl-solve
solved.cyl cyl-summary
run.cyl cyl-force
run.cyl cyl-wall --csv --points 8
run.cyl cyl-field --at 2,0
run.cyl cyl-contour --size 20,20
run.cyl cyl-wake
run.cyl cyl-dump
run.cyl cyl-select --last
forces.cyl cyl-stats
forces.cyl cyl-psd --column cd
forces.cyl cyl-plot
forces.cyl cyl-export --format csv
forces.cyl cyl-check --expect body@1=1,0
END
refuses "cyl-mesh: full disk" 1 'No space left' 'cyl-mesh --circle 1 >/dev/full'

check "gzip accepts a stream, and shows its headers" '
	gzip -t run.cyl
	zcat run.cyl | grep -ac "^cylflow 1 wall$" | grep -x 40'

check "equal input gives equal bytes" '
	cyl-step --until 2 --every 0.05 problem.cyl | cmp - run.cyl'

check "the history holds each command and its choices, and no place or date" '
	cyl-dump --history forces.cyl >history
	grep -F "command = cyl-bc --re 20" history
	grep -F "tol = 0.001" history
	grep -F "radial_points = " history
	[ "$(grep -ciE "$(hostname)|date|$scratch" history)" = 0 ]'

odd=$'it\'s\nodd'
cp run.cyl "$odd"
cat >quoted <<'END'
cyl-select --last 'it'\''s?odd'
END
check "a file name with a quote and a newline stays one word of the history" '
	cyl-select --last it*odd | cyl-dump --history | grep -F -f quoted'

check "joined files, and several files, read as one" '
	cat run.cyl run.cyl | cyl-force --csv >joined.csv
	cyl-force --csv run.cyl run.cyl | cmp - joined.csv
	[ "$(wc -l <joined.csv)" = 81 ]'

record() { printf '%b\n\n' "$1" | gzip; }

check "unknown kinds and attributes are passed over" '
	{ record "cylflow 1 novelty\ncolour = red\n"; record "cylflow 1 end\nmood = good\n"; } |
		cat run.cyl - | cyl-force --csv | cmp - <(cyl-force --csv run.cyl)'

refuses "a stream cut between records and joined to a whole one" 1 'records are missing' '
	record "cylflow 1 novelty\n" | cat - run.cyl | cyl-force'

refuses "a record that claims more than it holds" 1 'shorter than its header' '
	record "cylflow 1 wall\np : f8 1000000000\n" | cyl-dump'

refuses "a record past the size limit" 1 'over the limit' '
	record "cylflow 1 wall\np : f8 99999999999 99999999999\n" | cyl-dump'

check "head ends a pipeline quietly, even if SIGPIPE was ignored" '
	set +o pipefail
	trap "" PIPE
	{ cyl-step --until 500 --every 0.01 problem.cyl | cyl-force --csv | head -n 2; } 2>said
	[ ! -s said ]'

for signal in KILL TERM; do
	check "every later stage fails when cyl-step gets SIG$signal" "
		mkfifo pipe-$signal
		cyl-step --until 1e6 problem.cyl >pipe-$signal &
		exec 3<pipe-$signal
		dd bs=1 count=1 <&3 >first
		kill -$signal \$!
		set +e
		cat first - <&3 | cyl-force | cyl-psd --peaks 1 >/dev/null
		[ \"\${PIPESTATUS[*]}\" = '0 1 1' ]"
done

# It holds a coarse run to t = 1, its forces and its contours. The values are those that it gave
# when it was written.
check "a file of format 1 opens whole" '
	file=$root/tests/data/format1.cyl
	cyl-force "$file" | cyl-check --expect cd@1=4.3331034539,1e-9
	cyl-field --at 2,1 "$file" | cyl-check --expect u=0.6477258929,1e-7
	cyl-select --kind table "$file" | cyl-check --expect cd@0.5=5.3423571547,1e-9
	cyl-select --kind contours "$file" | cyl-plot | xmllint --noout -'

check "and its run goes on" '
	cyl-select --kind state "$root/tests/data/format1.cyl" | cyl-step --until 1.5 | cyl-force |
		cyl-check --expect cd@1.5=3.9171,0.002'

# It holds coarse states of the form sheets, and of every layout and symmetry of the form trefftz.
# The table is what they gave in the fluid when they were written. Neither may be made again.
check "saved Stokes flows give the same field" '
	cyl-field --csv --at={0.9,-0.2},{0.8,-0.85} --at={3.5,-2.2,0.2},0.4 --at=0.8,{1.5,2.7} \
		"$root/tests/data/stokes1.cyl" | grep -v nan >now.csv
	agree "$root/tests/data/stokes1.csv" now.csv 1e-10 x y psi omega u v p'

# Likewise for the form triangles: half of a turned stream, within its rim and beyond; and a rotlet.
check "saved steady flows give the same field" '
	cyl-field --csv --at={-3.5,3.2},{-2,0.4,4} "$root/tests/data/steady1.cyl" >now.csv
	agree "$root/tests/data/steady1.csv" now.csv 1e-10 x y psi omega u v p'

# Likewise for a run on a conformal map, and one on a spring.
check "saved runs of a square and of a vibrating circle give the same field, and go on" '
	cyl-field --csv --at={-2.5,2.2},{-1,0.4} "$root/tests/data/step1.cyl" >now.csv
	agree "$root/tests/data/step1.csv" now.csv 1e-10 x y psi omega u v p
	cyl-step --until 0.501 --every 0.001 "$root/tests/data/step1.cyl" | cyl-force --csv >next.csv
	near "$(cell y <next.csv)" "$(cyl-force --csv "$root/tests/data/step1.cyl" | cell y)" 1e-3'
