#!/usr/bin/env bash
# Vortex shedding at Re 100, against the reference values, at default options.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/cases.sh
. "$root/tests/cases.sh"

for name in shed-re100 shed-re100-spin1 shed-re100-slip; do
	forces $name --until 200 >$name.forces
	check "$name: Strouhal number within 0.3%" "
		quiet cyl-psd --peaks 1 $name.forces | matches $name --only strouhal --rel 0.003"
	check "$name: mean drag within 0.3%" "
		quiet cyl-stats $name.forces | matches $name --only cd_mean --rel 0.003"
	check "$name: lift amplitude within 1%" "
		cyl-stats $name.forces | matches $name --only cl_amplitude --rel 0.01"
done

check "shed-re100-spin1: mean lift within 0.3%" '
	cyl-stats shed-re100-spin1.forces | matches shed-re100-spin1 --only cl_mean --rel 0.003'

# Each row of the grid takes some 30 kB, and a tenfold run adds about ten.
check "a run ten times longer takes no more memory than its grid needs" '
	cyl-mesh --circle 1 | cyl-bc --re 10 >problem.cyl
	/usr/bin/time -f %M -o short cyl-step --until 100 --every 0.02 problem.cyl |
		/usr/bin/time -f %M -o short-force cyl-force >/dev/null
	/usr/bin/time -f %M -o long cyl-step --until 1000 --every 0.02 problem.cyl |
		/usr/bin/time -f %M -o long-force cyl-force >/dev/null
	near "$(cat long)" "$(cat short)" 1500
	near "$(cat long-force)" "$(cat short-force)" 500'

check "the shedding study makes its table and figures" '
	make -C "$root/pipelines/shedding" BIN="$(dirname "$(command -v cyl-mesh)")" \
		OUT="$PWD/out" RE=100 UNTIL=60
	near "$(cell strouhal <out/shedding.csv)" 0.164 0.005
	xmllint --noout out/strouhal.svg out/re100.{omega,history,spectrum}.svg'
