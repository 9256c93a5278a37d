#!/usr/bin/env bash
# The viewing tools on Stokes flows: gaps, corners, singularities, and no stream.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/stokes.sh
. "$root/tests/stokes.sh"

rows() { echo $(($(wc -l) - 1)); }
points() { cyl-wake --stagnation --rays 32 --csv "$@"; }

printf '%s\n' '0 0' '2 0' '2 1' '1 1' '1 2' '0 2' >ell.dat
bem "--outline ell.dat --in-place --round 0.003" "--far-force 1,0.3" >ell.cyl
bem "--circle 1" "--rotlet 1,3,0" >rotlet.cyl
bem "--circle 1" "--source 1,3,0" >source.cyl
bem "--circle 1 --at 0,1.02 --circle 1 --at 0,-1.02" "--spin 1 --body 2 --spin -1" >pair.cyl
bem "--ellipse 1.25,0.75" "--rotlet 1,0,2.236 --far-torque 0" >turning.cyl

check "the vorticity of a rotlet and a circle is -4 Re (3z - 1)^-2, from the wall to far away" '
	for x in 1.000000001 1.01 1.3 2.5 2.7 10 1000; do
		near "$(is "$(measure rotlet.cyl "omega($x,0)") * (3 * $x - 1)^2")" -4 1e-9
	done'

check "its shear changes sign where 18 cos = 3 +- sqrt(153)" '
	cyl-wall --separation --csv rotlet.cyl >found
	[ "$(rows <found)" = 4 ]
	near "$(cell x 1 <found)" "$(is "(3 + sqrt(153)) / 18")" 1e-10
	near "$(cell x 2 <found)" "$(is "(3 - sqrt(153)) / 18")" 1e-10'

check "a spinning circle has the two saddles of the closed form, however slow the flow" '
	bem "--circle 1" "--rotlet 1e-9,3,0 --spin 2e-9" | points >found
	[ "$(grep -c saddle found)" = 2 ]
	[ "$(rows <found)" = 2 ]
	for row in 1 2; do
		x="($(cell x $row <found))"
		near "$(is "1 / ($x - 3) + 3 / $x + (3 * $x^2 - 11 * $x + 6) / (3 * $x - 1)^2")" 0 1e-10
	done'

check "Jeffery's pair has its saddles at sqrt(3) times the focus, even in the gap" '
	points pair.cyl >found
	[ "$(rows <found)" = 2 ]
	near "$(cell x 1 <found)" "$(is "sqrt(3 * (1.02^2 - 1))")" 1e-9
	near "$(cell x 2 <found)" "$(is "-sqrt(3 * (1.02^2 - 1))")" 1e-9'

check "an eddy is found beyond the default window, and listed as a vortex" '
	cyl-wake --vortices --rays 32 --csv turning.cyl >found
	[ "$(rows <found)" = 1 ]
	near "$(measure turning.cyl "u(0,$(cell y <found))")" 0 1e-10
	near "$(cell y <found)" 7.3 0.1'

check "the wake lies along the far force, whatever the unit of length" '
	bem "--circle 10 --circle 10 --at 0,25" "--far-force 0,1" | quiet cyl-wake --rays 32 --csv >found
	near "$(cell length <found)" 5 1e-3
	[ "$(cell centres <found)" = 2 ]'

says "a far fluid that turns has no wake length" "no stream passes body 1" \
	'cyl-wake --rays 32 --csv turning.cyl | grep ^0,nan,nan,0,1,1'
refuses "Stokes flow has no shedding mode" 1 "sheds no vortices" 'cyl-wake --mode rotlet.cyl'

check "a concave corner has Moffatt's eddies, 16.57 times apart, and no noise" '
	cyl-wall --separation --csv ell.cyl >found
	[ "$(rows <found)" -le 10 ]
	awk -F, "\$5 > 0.9999 && \$5 < 1.0001 && \$4 > 1.01 { print \$4 - 1 }" found >sizes
	near "$(is "$(sed -n 1p sizes) / $(sed -n 2p sizes)")" 16.57 3
	points ell.cyl | grep centre'

check "a wall that moves with the fluid has no separation" '
	[ "$(bem "--circle 1" "--spin 1 --far-torque 0" | cyl-wall --separation --csv | rows)" = 0 ]
	[ "$(bem "--circle 1" "--velocity 1,0" | cyl-wall --separation --csv | rows)" = 0 ]'

check "--points gives even angles on crowded nodes, with the length between them" '
	cyl-wall --points 4 --csv pair.cyl >found
	near "$(cell angle 1 <found)" 0 1e-9
	near "$(cell angle 4 <found)" 270 1e-9
	near "$(cell arc 4 <found)" "$(is "1.5 * pi")" 1e-4
	near "$(cell omega 4 <found)" "$(measure pair.cyl "omega(0,0.02)")" 1e-8'

check "the rows of a concave wall go round it in order, and are plotted as one curve" '
	cyl-wall --csv ell.cyl | awk -F, "NR > 2 && \$10 <= last { exit 1 } { last = \$10 }"
	near "$(cyl-wall --csv ell.cyl | cell arc)" 8 0.1
	cyl-wall ell.cyl | quiet cyl-plot | grep -c "length along the wall"'

check "a singularity on a node is nan, and spoils no level" '
	[ "$(cyl-field --at 3,0 --csv rotlet.cyl | cut -d, -f4,6,7 | tail -1)" = nan,nan,nan ]
	bem "--circle 1" "--stokeslet 0,1,2.0000000000001,0" |
		cyl-contour --of omega --window -4,4,-2,2 --size 41,21 --csv >found
	near "$(cell level <found)" 0.5 0.45'

check "no streamline runs along the cut of a source" '
	cyl-contour --window 2,6,-1,1 --size 40,20 --levels -0.4,-0.2,0.2,0.4 --csv source.cyl >found
	[ "$(cut -d, -f2 found | sort -u | rows)" = 4 ]
	awk -F, "NR > 1 && \$4 > 3.5 && \$5 * \$5 < 0.002 { exit 1 }" found'

check "the step between streamlines divides the flux of a source" '
	bem "--circle 1" "--source 0.37,3,0" | cyl-contour --size 30,30 --csv >found
	near "$(awk -F, "NR > 1 { n = 0.37 / (\$2 ? \$2 : 1) } n > most { most = n }
		END { print most - int(most + 0.5) }" found)" 0 1e-9'

check "the vorticity of a far spin is the middle of the levels, and rounding gets none" '
	cyl-contour --of omega --size 30,30 --csv turning.cyl >found
	near "$(is "$(cell level 1 <found) + $(cell level <found)")" -0.33 0.1
	[ "$(bem "--circle 1" "--spin 1" | cyl-contour --of omega --size 30,30 --csv | rows)" = 0 ]'
