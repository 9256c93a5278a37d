#!/bin/bash
# The series and the solver share no method, so each checks the other all round the wall.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

# run NAME SOLVER...: the wall of problem.cyl at t = 0.1.
run() {
	"${@:2}" --until 0.1 --every 0.1 problem.cyl >"$1.cyl" 2>/dev/null
}

# gap TOOL A B COLUMN...: the largest difference in those columns, over their largest value.
gap() {
	paste -d, <("$1" --csv "$2.cyl") <("$1" --csv "$3.cyl") |
		awk -F, -v names=" ${*:4} " '
		function grow(top, x) { return x > top ? x : -x > top ? -x : top }
		NR == 1 { for (i = 1; i <= NF / 2; i++) if (index(names, " " $i " ")) wanted[i]; next }
		{ for (i in wanted) gap = grow(gap, $i - $(i + NF / 2)) }
		{ for (i in wanted) size = grow(size, $i) }
		END { print size ? gap / size : "nothing" }'
}

agrees() {
	near "$(gap cyl-force "$1" "$2" cd cl cm)" 0 "$3" &&
		near "$(gap cyl-wall "$1" "$2" p)" 0 "$3" &&
		near "$(gap cyl-wall "$1" "$2" omega)" 0 "$3"
}

while read -r name conditions; do
	# shellcheck disable=SC2086 # a list of options
	cyl-mesh --circle 1 --nodes 64 | cyl-bc $conditions >problem.cyl
	run series cyl-series
	check "$name: within 0.1% at default options" '
		run usual cyl-step
		agrees series usual 1e-3'
	check "$name: within 0.001% at --tol 1e-5" '
		run fine cyl-step --tol 1e-5
		agrees series fine 1e-5'
	check "$name: the difference falls with the order" '
		for order in 0 1 2 3 4; do
			run low cyl-series --order $order
			gap cyl-wall fine low p
		done | awk "
			{ print; rises += NR > 1 && \$1 >= last; last = \$1 }
			NR == 1 { first = \$1 }
			END { exit rises || last > first / 100 }"'
done <<END
cross-rock --re 855 --shake 0.26,0.11,90,180 --rock 30,0.11
inline-rock --re 855 --shake 0.26,0.11,0,180 --rock 30,0.11
slip-one --re 1000 --slip 1
everything --nu 0.01 --stream 1,35 --spin 1 --shake 0.2,0.3,20,70 --rock 20,0.2,40 --slip 0.05
END

# Reference values from Fourier modes and seven-point differences, good to 1e-5.
check "the series reaches t = 1 with both motions" '
	cyl-mesh --circle 1 | cyl-bc --re 855 --shake 0.26,0.11,90,180 --rock 30,0.11 |
		cyl-series --until 1 --order 20 | cyl-force --csv >forces.csv
	near "$(cell cd <forces.csv)" 0.653568 1e-4
	near "$(cell cl <forces.csv)" -0.335838 1e-4
	near "$(cell cm <forces.csv)" 0.038552 1e-4'
