#!/usr/bin/env bash
# cyl-bem and cyl-solve: exact solutions, reciprocity, invariance, and what they refuse.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/stokes.sh
. "$root/tests/stokes.sh"

check "a towed and spinning ellipse has the classical mobility and torque" '
	bem "--ellipse 3,1" "--far-force 2,5 --spin 1" >run.cyl
	gives run.cyl 1e-11 fx1=2 fy1=5 "torque1=$(is "-2 * pi * 10")" \
		"far_u=$(is "-2 * (log(2) + 1/4) / (4 * pi)")" \
		"far_v=$(is "-5 * (log(2) + 3/4) / (4 * pi)")"'

check "no size is special, not even that where the force gives no stream" '
	for a in 1 "$(is "exp(-0.5)")" "$(is "exp(0.5)")" 1e-20 1e20; do
		bem "--circle $a" "--far-force 1,0" >run.cyl
		gives run.cyl 1e-12 "far_u=$(is "-(log($a) + 0.5) / (4 * pi)")"
	done'

check "a free ellipse turns with the fluid" '
	bem "--ellipse 1,0.6 --at 2,1" "--spin free --far-spin 3" >run.cyl
	gives run.cyl 1e-11 spin1=3 torque1=0 far_u=3 far_v=-6 "omega(4,4)=6" "p(4,4)=0"'

check "the field a millionth from the wall has ten digits" '
	bem "--circle 1" "--rotlet 1,3,0" >run.cyl
	for angle in 0.1 0.7 2.9; do
		x=$(is "1.000001 * cos($angle)") y=$(is "1.000001 * sin($angle)")
		re="(3 * $x - 1)" im="(3 * $y)"
		omega=$(is "-4 * ($re^2 - $im^2) / ($re^2 + $im^2)^2")
		gives run.cyl 1e-10 "omega($x,$y)=$omega" "psi($x,$y)=0" \
			"p($x,$y)=$(is "8 * $re * $im / ($re^2 + $im^2)^2")" \
			"v($x,$y)=$(is "1e-6 * $omega * cos($angle)")"
	done'

check "a rotlet a millionth from the wall" '
	bem "--circle 1" "--rotlet 1,0,1.000001" >run.cyl
	gives run.cyl 1e-8 "far_u=$(is "-1 / 1.000001")" fx1=0 torque1=0'

check "a body takes the whole force of a stokeslet" '
	bem "--ellipse 1,0.5" "--stokeslet 2,-3,1,1" >run.cyl
	gives run.cyl 1e-11 fx1=2 fy1=-3'

# By reciprocity, the load that a singularity puts on a body is a value of the body's own flow.
vessel='--ellipse 1,0.6 --at 0.3,0 --angle 25 --inside 3'
walls='--slip 0.2 --body outer --slip 0.5'
bem "$vessel" "--velocity 1,0 $walls" >towed.cyl
bem "$vessel" "--spin 1 $walls" >turned.cyl

check "a stokeslet is reciprocal to the velocity, with slip" '
	bem "$vessel" "--stokeslet 0,1,1,1.5 $walls" >run.cyl
	gives run.cyl 1e-10 "fx1=$(measure towed.cyl "v(1,1.5)")" \
		"torque1=$(measure turned.cyl "v(1,1.5)")"'

check "a rotlet is reciprocal to the vorticity" '
	bem "$vessel" "--rotlet 1,1,1.5 $walls" >run.cyl
	gives run.cyl 1e-10 "fx1=$(is "2 * pi * $(measure towed.cyl "omega(1,1.5)")")"'

check "sources are reciprocal to the pressure" '
	bem "$vessel" "--source 1,1,1.5 --source -1,-2,0 $walls" >run.cyl
	gives run.cyl 1e-10 \
		"fx1=$(is "$(measure towed.cyl "p(-2,0)") - ($(measure towed.cyl "p(1,1.5)"))")"'

check "the container takes the load that the body gives" '
	cyl-force --outer --csv towed.cyl >loads
	near "$(cell body 2 <loads)" 0 0
	near "$(cell fx 2 <loads)" "$(is "-($(cell fx 1 <loads))")" 1e-10
	near "$(cell torque 2 <loads)" \
		"$(is "-($(cell torque 1 <loads)) - 0.3 * $(cell fy 1 <loads)")" 1e-10'

check "the field meets the wall values of a turning, slipping ellipse" '
	cyl-wall --csv --outer --points 7 turned.cyl >wall
	mapfile -t places < <(awk -F, "NR > 1 { print \"--at=\" \$4 \",\" \$5 }" wall)
	cyl-field --csv "${places[@]}" turned.cyl >field
	agree wall field 1e-9 p omega psi'

check "a shear-free wall has no shear" '
	bem "--circle 2 --inside 5" "--slip free --velocity 0,1 --spin 7" >run.cyl
	cyl-wall --csv --points 4 run.cyl >wall
	gives run.cyl 1e-11 torque1=0
	near "$(cell omega 1 <wall)" "$(is "14 + $(cell u_slip 1 <wall)")" 1e-10'

check "results follow a rotation, a translation and a scaling" '
	bem "--ellipse 1,0.5 --angle 20 --circle 0.7 --at 2,1" \
		"--spin 1 --slip 0.1 --body 2 --velocity 1,0 --spin free --source 2,0,2" >a.cyl
	bem "--ellipse 1e3,5e2 --angle 110 --at 7e4,0 --circle 700 --at 69e3,2e3" \
		"--spin 1e-3 --slip 100 --body 2 --velocity 0,1 --spin free --source 2e3,68e3,0" >b.cyl
	gives a.cyl 1e-10 "fx2=$(measure b.cyl fy2)" "far_u=$(measure b.cyl far_v)" \
		"torque1=$(is "$(measure b.cyl torque1) / 1e3")" \
		"spin2=$(is "$(measure b.cyl spin2) * 1e3")" "u(1,-1)=$(measure b.cyl "v(71000,1000)")" \
		"p(1,-1)=$(is "$(measure b.cyl "p(71000,1000)") * 1e3")"'

for elements in constant linear; do
	check "$elements elements are of second order" '
		for nodes in 64 128; do
			bem "--circle 1 --at 0.5,0 --inside 2 --nodes $nodes" "--spin 1" \
				--elements "$elements" >run.cyl
			errors[nodes]=$(is "$(measure run.cyl torque1) + 20.023919863")
		done
		near "$(is "${errors[64]} / ${errors[128]}")" 4 0.3'
done

# Against the exact torque in a slipping annulus, and against the other solver.
check "a film a thousandth thick all round keeps six digits" '
	bem "--circle 1 --inside 1.001" "--spin 1 --slip 0.002" >run.cyl
	gives run.cyl 1e-9 "torque1=$(is "-4 * pi / (1 - 1 / 1.001^2 + 2 * 0.002)")"
	bem "--circle 1 --at 0.001,0 --inside 1.002" "--spin 1" >run.cyl
	cyl-mesh --circle 1 --at 0.001,0 --inside 1.002 | cyl-bc --spin 1 | cyl-trefftz | cyl-solve >other.cyl
	for quantity in fy1 torque1 dpsi_outer "u(0,1.001)" "p(0,1.001)"; do
		gives run.cyl 1e-6 "$quantity=$(measure other.cyl "$quantity")"
	done'

says "a thinner one is owned up to" 'leaves about 3 digits; cyl-trefftz' '
	cyl-mesh --circle 1 --inside 1.0001 | cyl-bc --spin 1 | cyl-bem'

check "an ellipse given as an outline is that ellipse" '
	awk "BEGIN { for (i = 0; i < 100; i++)
		print 1.25 * cos(i * 0.06283185307), 0.75 * sin(i * 0.06283185307) }" >points
	bem "--outline points" "--rotlet 1,2.236,0" >run.cyl
	gives_case run.cyl 1e-5 ellipse_x_still'

check "the residual and the condition stay in the history" '
	cyl-force turned.cyl | cyl-dump --history >history
	grep -E "residual = .*e-1[5-9]" history
	grep "condition = " history'

check "least squares agrees with LU" '
	cyl-mesh --circle 1 | cyl-bc --rotlet 1,3,0 | cyl-bem | quiet cyl-solve --least-squares >run.cyl
	gives run.cyl 1e-11 "far_v=$(is 1/3)"'

check "joined systems are each solved" '
	for c in 2 4; do cyl-mesh --circle 1 | cyl-bc --rotlet 1,$c,0 | cyl-bem; done |
		cyl-solve | cyl-force --far --csv >far
	near "$(cell far_v 1 <far)" 0.5 1e-11
	near "$(cell far_v 2 <far)" 0.25 1e-11'

says "too few nodes are noticed" 'does not resolve every wall' '
	cyl-mesh --circle 1 --nodes 16 | cyl-bc --rotlet 1,1.1,0 | cyl-bem'
says "and so is what they miss" 'stresses on a wall are not resolved' '
	cyl-mesh --circle 1 --nodes 16 | cyl-bc --rotlet 1,3,0 | cyl-bem | cyl-solve'
says "rounding next to a wall is owned up to" 'leaves about 6 digits' '
	cyl-mesh --circle 1 | cyl-bc --rotlet 1,1.00000001,0 | cyl-bem'

while IFS=';' read -r pattern mesh conditions; do
	refuses "cyl-bem: $mesh $conditions" 1 "$pattern" \
		"cyl-mesh $mesh | cyl-bc $conditions | cyl-bem"
done <<'END'
Stokes's paradox.*cyl-steady;--circle 1;--stream 1
--body outer --velocity;--circle 1 --inside 2;--stream 1
inertia;--circle 1;--re 1
--shake;--circle 1;--shake 1,1
cyl-trefftz;--circle 1 --channel 2;--spin 1
--grid;--circle 1 --grid 32,32;--spin 1
add a sink;--inside 2;--source 1,0,0
shear-free circle;--circle 1;--spin free --slip free
shear-free circle;--ellipse 2,2;--spin free --slip free
cannot take --far-torque;--circle 1;--spin free --far-torque 0
cannot take --far-torque;--ellipse 2,2;--slip free --far-torque 1
may turn at any rate;--circle 1 --inside 2;--spin free --body outer --spin free
cannot be resolved near;--circle 1 --circle 1 --at 2.000000001,0;--spin 1
800011 by 800011 needs .* GB;--circle 1 --circle 1 --at 3,0 --circle 1 --at 6,0 --inside 9 --nodes 100000;
END

printf '0 0\n1 1\n1 0\n0 1\n' >bow
refuses "a crossed outline" 1 'bow: the outline crosses' 'cyl-mesh --outline bow'
refuses "cyl-solve needs a system" 1 'holds no system' 'cyl-solve towed.cyl'
refuses "a container has no far field" 1 'no far field' 'cyl-force --far towed.cyl'
