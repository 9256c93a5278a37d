#!/usr/bin/env bash
# cyl-modes between two circles, where modes are known exactly; its records; and its refusals.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/steady.sh
. "$root/tests/steady.sh"
# shellcheck source=tests/modes.sh
. "$root/tests/modes.sh"

ring='--circle 1 --inside 2'
steady "$ring" '--nu 1' >rest.cyl
cyl-modes --modes 3 rest.cyl >modes.cyl

# at X,Y COLUMN: of the field on standard input.
at() {
	cyl-field --at "$1" --csv | cell "$2"
}

# The slowest decay is a swirl u = A J1(k r) + B Y1(k r), at the rate nu k^2.
check "fluid at rest in a ring has Bessel's decay" '
	cyl-export modes.cyl >modes.csv
	head -1 modes.csv | grep -x growth,frequency,strouhal,mode,error
	[ "$(wc -l <modes.csv)" = 4 ]
	near "$(cell growth 1 <modes.csv)" -10.21811 1e-4
	near "$(cell frequency 1 <modes.csv)" 0 0
	tail -n +2 modes.csv | sort -c -t, -k1,1gr'

check "and with slip on either wall, which has inertia of its own" '
	near "$(modes "$ring" "--nu 1 --slip 0.5" | cell growth)" -6.74976 1e-3
	near "$(modes "$ring" "--nu 1 --body outer --slip 0.25" | cell growth)" -6.49767 1e-3'

check "growth is in the user's time" '
	near "$(modes "--circle 10 --inside 20" "--nu 0.5" | cell growth)" -0.0510906 1e-6'

check "the field is that swirl, with the greatest vorticity 1" '
	near "$(at 1,0 omega <modes.cyl)" 1 1e-3
	near "$(at 0,1.5 u <modes.cyl)" -0.26178 1e-3
	near "$(at 0,1.5 v <modes.cyl)" 0 1e-3
	near "$(cyl-modes --phase 180 rest.cyl | at 1,0 omega)" -1 1e-3'

check "on Couette flow its pressure balances the change in u^2/r" '
	steady "$ring" "--nu 1 --spin 1" | cyl-modes >spun.cyl
	near "$(awk "BEGIN { print $(at 2,0 p <spun.cyl) - $(at 1,0 p <spun.cyl) }")" 0.10533 1e-3'

check "one output serves the tools for tables and those for flows" '
	cyl-check --expect growth=-10.218,0.001 --expect mode@3=3,0 modes.cyl
	cyl-contour --of omega --size 20,20 modes.cyl | cyl-plot | grep -q "</svg>"
	cyl-modes --modes 3 rest.cyl | cmp - <(cyl-modes --modes 3 rest.cyl)'

check "--show lists as many, and writes that one" '
	cyl-modes --show 2 rest.cyl >second.cyl
	[ "$(cyl-export second.cyl | cell mode)" = 2 ]
	zcat second.cyl | grep -ax "mode.*2"'

says "a mode that misses the tolerance says so" 'mode [0-9]+ is unresolved' '
	steady "$ring" "--nu 0.01 --spin 1" | cyl-modes --modes 20 --tol 1e-6'

refuses "no flow" 1 'through cyl-steady' 'cyl-mesh --circle 1 | cyl-bc --re 50 | cyl-modes'
refuses "new conditions" 1 'no flow for its last conditions' 'cyl-bc --nu 2 rest.cyl | cyl-modes'
refuses "an unsteady flow" 1 'not a steady flow' '
	cyl-mesh --circle 1 | cyl-bc --re 20 | cyl-step --until 0.1 | cyl-modes'
refuses "the modes of a mode" 1 'not a steady flow' 'cyl-modes modes.cyl'
refuses "still unbounded fluid" 1 'spectrum is continuous' '
	steady "$circle" "--nu 1 --spin 1" | cyl-modes'
refuses "a shift that could miss the wake" 1 'shift 9 is too far' '
	steady "$circle" "--re 20" --tol 0.1 | cyl-modes --shift 9'
refuses "no modes" 2 'modes 0' 'cyl-modes --modes 0 rest.cyl'
refuses "cyl-step does not start from a mode" 1 'a mode is no flow' 'cyl-step --until 1 modes.cyl'
refuses "nor has it a wake" 1 'a mode is no flow' 'cyl-wake modes.cyl'
