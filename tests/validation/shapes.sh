#!/usr/bin/env bash
# cyl-step meets its default tolerance on other shapes, and an airfoil's shedding converges.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

awk -v thickness=0.12 -f "$root/pipelines/shapes/naca.awk" >naca.dat
printf '%s\n' '-1 -1' '1 -1' '1 1' '-1 1' >square.dat
printf '%s\n' '-1 0' '1 -1' '1 1' >triangle.dat

# Joukowski's airfoil, which is cambered and has a cusp: u + 1/u on a circle through 1.
awk 'BEGIN { for (i = 0; i < 160; i++) {
	c = cos(i * atan2(0, -1) / 80); s = sin(i * atan2(0, -1) / 80)
	x = -0.08 + 1.08 * c + 0.08 * s; y = 0.08 + 1.08 * s - 0.08 * c
	printf "%.12f %.12f\n", x + x / (x * x + y * y), y - y / (x * x + y * y) } }' >cusp.dat

while IFS='|' read -r mesh conditions until; do
	check "within 1e-3: $mesh, $conditions" "
		cyl-mesh $mesh | cyl-bc $conditions >problem.cyl
		quiet cyl-step --until $until problem.cyl | cyl-force --csv >usual.csv
		quiet cyl-step --until $until --tol 1.5e-4 problem.cyl | cyl-force --csv >fine.csv
		agree usual.csv fine.csv 1e-3 t cd cl cm"
done <<END
--ellipse 1,0.2 --angle 40|--re 0.1|10
--ellipse 1,0.2 --angle -45|--re 200|10
--ellipse 1,0.1 --angle 30|--re 100 --slip 0.1|3
--outline triangle.dat --angle 20|--re 2|10
--outline square.dat --angle 10|--re 100|5
--outline square.dat --round 0.1|--re 100|120
--outline naca.dat --angle -10|--re 200 --slip free|0.5
--outline cusp.dat --angle -5|--re 300|4
--outline cusp.dat --angle -5|--re 200 --slip 0.08|2
--outline cusp.dat|--nu 0.04 --stream 0 --shake 0.4,0.25|4
END

check "a NACA 0012 at Re 1000 and 10 degrees converges" '
	make -s -C "$root/pipelines/shapes" BIN="$(dirname "$(command -v cyl-mesh)")" OUT="$PWD" \
		CASES="0.01_0.001 0.001_0.001 0.0003_0.001" "$PWD/refinement.csv"
	for column in strouhal cd_mean cl_mean cm_mean cl_amplitude; do
		finest=$(cell $column <refinement.csv)
		near "$(cell $column 1 <refinement.csv)" "$finest" 1e-2
		near "$(cell $column 2 <refinement.csv)" "$finest" 1e-3
	done'
