#!/bin/bash
# cyl-psd, cyl-stats, cyl-check and cyl-bc --motion, on a short run whose y is known exactly.
# shellcheck disable=SC2016 # the harness expands each script
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

cyl-mesh --circle 1 >mesh.cyl
cyl-bc --re 10 --shake 0.1,1 mesh.cyl | cyl-step --until 6 --every 0.05 --tol 1e-2 |
	cyl-force >run.cyl

check 'the peak of a shaken body is its frequency' '
	quiet cyl-psd --column y --peaks 1 run.cyl |
		cyl-check --expect frequency=1 --expect strouhal=2 --expect amplitude=0.1 --rel 1e-6'
check '--dref and --uref override the table' '
	cyl-psd --peaks 1 --dref 3 --uref 2 run.cyl | cyl-check --expect strouhal=1.5,1e-3'
check 'the spectrum has its columns, and its window is in the history' '
	[ "$(cyl-psd --csv run.cyl | sed -n 1p)" = frequency,strouhal,amplitude,power ]
	cyl-psd --from 2 run.cyl | cyl-dump --history | grep "from = 2"'
check 'a shaken body is locked on' '
	cyl-stats --from 2 run.cyl | cyl-check --abs 1e-6 --expect y_mean=0 --expect y_max=0.1 \
		--expect y_rms=0.0707107 --expect cl_repeat=1 --expect cl_pressure_periods=4'
check '--forcing overrides the table' '
	cyl-stats --forcing 2 run.cyl | cyl-check --expect y_repeat=2,0
	cyl-stats --forcing 0 run.cyl | cyl-check --expect y_repeat=0,0'
says 'overlapping runs are counted' 'replace 120 earlier' 'cat run.cyl run.cyl | cyl-stats'
says 'a constant column has no peak' 'x is constant' 'cyl-psd --column x --peaks 1 run.cyl'
refuses 'an absent column' 1 'no column lift; it has t body' 'cyl-psd --column lift run.cyl'
refuses 'an absent body' 1 'no rows for body 2' 'cyl-stats --body 2 run.cyl'
refuses 'a window past the end' 1 'runs from 0.05 to 6' 'cyl-stats --from 7 run.cyl'
refuses 'a window that runs backwards' 2 'before --to' 'cyl-psd --from 3 --to 2 run.cyl'
head -c -20 run.cyl >cut.cyl
for tool in cyl-psd cyl-stats 'cyl-check --expect y@1=0.1,1'; do
	refuses "$tool refuses a cut stream" 1 cut.cyl "$tool cut.cyl"
done

cat >expected.csv <<END
case;quantity;value;tolerance;source
good;y@1;0,1;1e-9;closed form
good;t@5;5,01;0,02;"off; but within"
bad;y@0.5;0,1;1e-3;wrong sign
END
check 'a case of a file passes' '
	cyl-check --file expected.csv --case good run.cyl >report
	[ "$(grep -c " ok$" report)" = 2 ]'
check '--only picks quantities, and --tol is relative above 1' '
	cyl-check --file expected.csv --case good --only y@1 --abs 1e-9 run.cyl
	cyl-check --file expected.csv --case good --tol 3e-3 run.cyl'
refuses '--abs overrides the file' 1 '1 of 2 failed' \
	'cyl-check --file expected.csv --case good --abs 3e-3 run.cyl'
refuses 'a wrong value fails' 1 '1 of 1 failed' 'cyl-check --file expected.csv --case bad run.cyl'
refuses 'a missing row, a missing column and several rows fail' 1 '3 of 3 failed' \
	'cyl-check --expect y@1.01=0 --expect z@1=0 --expect y=0 --tol 9 run.cyl'
refuses 'an empty table fails' 1 '1 of 1 failed' \
	'cyl-psd --column x --peaks 1 run.cyl 2>/dev/null | cyl-check --expect strouhal=0,9'
refuses 'several cases need --case' 1 'pick one with --case' 'cyl-check --file expected.csv run.cyl'
refuses 'a misspelt case' 1 'no case god' 'cyl-check --file expected.csv --case god run.cyl'
refuses 'a misspelt quantity' 1 'no quantity y@2' \
	'cyl-check --file expected.csv --case good --only y@1,y@2 run.cyl'
refuses 'nothing to check' 2 'nothing to check' 'cyl-check run.cyl'
refuses 'no tolerance' 2 'y@1 has no tolerance' 'cyl-check --expect y@1=0.1 run.cyl'

awk 'BEGIN {
	print "Time,Y"
	for (i = 0; i <= 1000; i++) printf "%.3f,%.6f\n", i / 1000, 0.1 * cos(i * atan2(0, -1) / 500)
}' >shake.csv
forces() {
	cyl-bc --re 10 "$@" mesh.cyl | cyl-step --until 0.9 --every 0.1 | cyl-force --csv
}
check 'a rounded table gives the forces of the same --shake' '
	forces --motion shake.csv >table.csv
	forces --shake 0.1,1 >exact.csv
	agree table.csv exact.csv 1e-3 cd cl y'
waypoints() {
	printf '%b' "$1" >table
	cyl-bc --motion table mesh.cyl >bc.cyl && cyl-dump --array body1.waypoints bc.cyl
}
check 'columns go by position or by name, and radians are known' '
	[ "$(waypoints "0 1 2 0\n3 4 5 180\n")" = \
		"$(waypoints "Angle [rad],Y,X,T\n0,2,1,0\n3.141592653589793,5,4,3\n")" ]
	[ "$(waypoints "0 1\n3 4\n" | tail -1)" = "3 4 0 0" ]'
says 'an unknown column is named' 'theta is not used' 'waypoints "t x theta\n0 0 0\n1 1 1\n"'
refuses 'time that runs backwards' 1 'table:4: time runs backwards' 'waypoints "t y\n0 0\n2 0\n1 0"'
refuses 'time that repeats' 1 'table:2: time repeats' 'waypoints "0 0\n0 1\n"'
refuses 'a value that is not finite' 1 'table:3: column y' 'waypoints "t,y\n0,0\n1,nan\n"'
refuses 'one row' 1 'table:2: .*two rows' 'waypoints "t,y\n0,0\n"'
refuses 'a header of other names' 1 'table:1: the header must' 'waypoints "Zeit,Weg\n0,0\n1,1\n"'
refuses 'two tables for a body' 2 'only one table' \
	'cyl-bc --motion shake.csv --motion shake.csv mesh.cyl'
refuses 'a table that ends too soon' 1 'shake.csv:1002' \
	'cyl-bc --re 10 --motion shake.csv mesh.cyl >bc.cyl; cyl-step --until 2 bc.cyl'

# formula EXPRESSION: cl as a function of t, every 0.1 up to 300, where w is 2 pi.
formula() {
	awk "BEGIN { w = 2 * atan2(0, -1); print \"t,cl\"
		for (i = 0; i <= 3000; i++) { t = i / 10; printf \"%g,%.12g\\n\", t, $1 } }" | cyl-import
}

check "a change of frequency alone ends the transient" '
	formula "sin(w * (t < 220 ? 0.1 * t : 22 + 0.17 * (t - 220)))" | quiet cyl-psd --peaks 1 |
		cyl-check --expect frequency=0.17,1e-4'
says "a chirp has not settled" 'not settled' 'formula "sin(w * t * (0.1 + t / 5000))" | cyl-psd --peaks 1'
says "nor has a straight line" 'not settled' 'formula t | cyl-stats'
check "a signal that falls to exactly 0 is no endless search" '
	printf "%s\n" 0 0.25 0.5 0 0 | cyl-import --dt 0.1 | timeout 60 cyl-stats'
