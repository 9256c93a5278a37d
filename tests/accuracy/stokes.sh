#!/usr/bin/env bash
# cyl-bem against the reference values, at default options.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/stokes.sh
. "$root/tests/stokes.sh"

four_pi=12.566370614359172
equal='--circle 1 --at 0,1.54308 --circle 1 --at 0,-1.54308'
unequal='--circle 1 --at 0,1.54308 --circle 0.5 --at 0,-1.27713'
close='--circle 1 --at 0,1.005 --circle 1 --at 0,-1.005'

while IFS='|' read -r name mesh conditions; do
	check "$name within 1e-9" "
		bem '$mesh' '$conditions' >run.cyl
		gives_case run.cyl 1e-9 $name"
done <<END
rotlet_spin0|--circle 1|--rotlet 1,3,0
rotlet_spin1|--circle 1|--rotlet 1,3,0 --spin 1
rotlet_spin2|--circle 1|--rotlet 1,3,0 --spin 2
rotlet_spin1_torque0|--circle 1|--rotlet 1,3,0 --spin 1 --far-torque 0
rotlet_fx|--circle 1|--rotlet 1,3,0 --far-force -$four_pi,0 --far-torque 0
rotlet_fy|--circle 1|--rotlet 1,3,0 --far-force 0,$four_pi --far-torque 0
rotlet_torque|--circle 1|--rotlet 1,3,0 --far-torque -$four_pi
pair_i|$equal|--spin 1 --body 2 --spin -1 --far-torque 0
pair_ii|$unequal|--spin 1 --body 2 --spin -4 --far-torque 0
pair_iii|$equal|--spin 1 --body 2 --spin -8 --far-torque 0
pair_iii_still|$equal|--spin 1 --body 2 --spin -8
pair_gap|$close|--spin 1 --body 2 --spin -1 --far-torque 0
pair_gap_co|$close|--spin 1 --body 2 --spin 1 --far-torque 0
pair_gap_co_still|$close|--spin 1 --body 2 --spin 1
ellipse_x|--ellipse 1.25,0.75|--rotlet 1,2.236,0 --far-torque 0
ellipse_y|--ellipse 1.25,0.75|--rotlet 1,0,2.236 --far-torque 0
ellipse_uniform|--ellipse 1.25,0.75|--rotlet 1,1.6245520074,1.3741880200 --far-torque 0
ellipse_x_still|--ellipse 1.25,0.75|--rotlet 1,2.236,0
bearing|--circle 1 --at 0.5,0 --inside 2|--spin 1
slip_spin|--circle 1 --inside 3|--spin 1 --slip 0.25
slip_stream|--circle 1 --inside 3|--slip 0.25 --body outer --velocity 1,0
END
