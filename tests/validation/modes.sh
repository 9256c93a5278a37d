#!/usr/bin/env bash
# cyl-modes against cyl-step and against itself, over the range that it is meant for.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/steady.sh
. "$root/tests/steady.sh"
# shellcheck source=tests/modes.sh
. "$root/tests/modes.sh"

while read -r re spin slip from until; do
	check "Re $re, spin $spin, slip $slip: cyl-step has the same growth and frequency" "
		modes '$circle' '--re $re --spin $spin --slip $slip' >mode.csv
		stepped $re $spin $slip $from $until --tol 1e-4 >stepped.csv
		same_mode mode.csv stepped.csv 0.02 0.002"
	echo "# $(tail -1 mode.csv | cut -d, -f1,2) and $(tail -1 stepped.csv)"
done <<'END'
60 0 0 120 220
60 1 0 120 220
100 0 0.2 60 130
END

# is_honest MESH CONDITIONS: the first mode is within twice its error of a finer run's.
is_honest() {
	modes "$1" "$2" >usual.csv
	steady "$1" "$2" | cyl-modes --tol 1e-4 --modes 1 --csv >fine.csv
	paste -d, usual.csv fine.csv | awk -F, 'NR == 2 {
		apart = sqrt(($1 - $6) ^ 2 + (6.2832 * ($2 - $7)) ^ 2)
		print "# " apart " apart, with an error of " $5 >"apart"
		ok = $7 != "" && apart < 2 * $5
	} END { exit !ok }'
}

while IFS='|' read -r mesh conditions; do
	check "$mesh $conditions: the error is estimated" "is_honest '$mesh' '$conditions'"
	cat apart
done <<END
$circle|--re 20
$circle|--re 35
$circle|--re 100
$circle|--re 100 --spin 2
$circle|--re 80 --slip 0.1
--ellipse 1,0.2 --angle 30|--re 150
$pair|--re 60
END

check "at Re 200 two modes grow" '
	modes "$circle" "--re 200" | cell mode | grep -x 2'

check "a mode that decays fast is found by the second search, whatever the shift" '
	modes "$circle" "--re 100 --spin 2.3" >fast.csv
	modes "$circle" "--re 100 --spin 2.3" --shift 0.09 >shifted.csv
	same_mode fast.csv shifted.csv 0.02 0.005'

check "so is that of a very slippery circle" '
	steady "$circle" "--re 100 --slip 1" | cyl-modes --csv >slippery.csv
	near "$(cell growth <slippery.csv)" -0.166 0.004
	near "$(cell strouhal <slippery.csv)" 0.232 0.003'

check "the slow instability near spin 5 is found" '
	steady "$circle" "--re 100 --spin 5" | cyl-modes --tol 5e-3 --csv >slow.csv
	near "$(cell growth 1 <slow.csv)" 0.05 0.0499
	near "$(cell strouhal 1 <slow.csv)" 0.025 0.02'

says "at Re 5 the far field is not passed off as a mode" 'no mode stands out' '
	steady "$circle" "--re 5" | cyl-modes --csv >none.csv && [ "$(wc -l <none.csv)" = 1 ]'

check "the stability study finds the onset, which spin puts off" '
	make -s -C "$root/pipelines/stability" BIN="$(dirname "$(command -v cyl-mesh)")" \
		OUT="$scratch/study" SPINS="0 1.5"
	near "$(cell re 1 <study/neutral.csv)" 46.55 0.55
	near "$(cell strouhal 1 <study/neutral.csv)" 0.117 0.002
	near "$(modes "$circle" "--re $(cell re 2 <study/neutral.csv) --spin 1.5" | cell growth)" 0 2e-4
	grep -q "onset of shedding" study/neutral.svg'
