#!/usr/bin/env bash
# cyl-select, cyl-dump, cyl-wall and cyl-import.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

cyl-mesh --circle 2 --at 1,1 | cyl-bc --re 40 | cyl-step --until 8 --every 2 --snap 4 >run.cyl

timed() { cyl-dump | grep -oE '(wall|state) t=[0-9.]*' | xargs; }

while IFS='|' read -r options expected; do
	check "cyl-select $options" "[ \"\$(cyl-select $options run.cyl | timed)\" = '$expected' ]"
done <<END
--kind state|state t=4 state t=8
--kind wall,other --from 4 --to 6|wall t=4 wall t=6
--time 4|wall t=4 state t=4
--last|wall t=8 state t=8
--last --to 7|state t=4 wall t=6
END

says "an empty selection is reported" 'no result is selected' 'cyl-select --body 2 --kind wall run.cyl'

check "cyl-select takes rows from a table" '
	cyl-force run.cyl | cyl-select --from 3 --to 7 | cyl-export --format csv | cut -d, -f1 |
		xargs | grep -x "t 4 6"
	cyl-force run.cyl | cyl-select --last | cyl-check --expect t=8,0'

check "--salvage keeps the whole records of a cut file" '
	head -c -2000 run.cyl | cyl-select --salvage >salvaged.cyl
	[ "$(timed <salvaged.cyl)" = "wall t=2 wall t=4 state t=4 wall t=6 wall t=8" ]'

check "cyl-dump prints arrays" '
	cyl-select --last run.cyl | cyl-dump --kind state --array xi | sed -n 1p | grep -x 0
	cyl-dump --record 4 run.cyl | grep "body1.radius = 2"'
refuses "or says that there is none" 1 'none of the' 'cyl-dump --array nothing run.cyl'

check "the wall's pressure and vorticity add up to the drag" '
	drag=$(cyl-select --last run.cyl | cyl-wall --csv | awk -F, "
		NR > 1 { sum += -\$6 * (\$4 - 1) - 0.1 * \$7 * (\$5 - 1); n++ }
		END { printf \"%.12f\", sum / n * 2 * atan2(0, -1) }")
	near "$drag" "$(cyl-force --csv run.cyl | cell fx)" 1e-9'

check "wall rows start at angle 0 whatever the stream" '
	cyl-mesh --circle 1 | cyl-bc --re 40 --stream 1,90 | cyl-step --until 4 --every 4 |
		cyl-wall --points 4 --csv >turned.csv
	cyl-select --last run.cyl | cyl-wall --points 4 --csv >plain.csv
	near "$(cell angle 1 <turned.csv)" 0 1e-9
	near "$(cell p 2 <turned.csv)" "$(cell p 1 <plain.csv)" 1e-4
	near "$(cell omega 3 <turned.csv)" "$(awk "BEGIN { print 2 * $(cell omega 2 <plain.csv) }")" 1e-3'

check "the flow attaches fore and aft, and separates at mirrored points of zero vorticity" '
	cyl-select --last run.cyl | cyl-wall --separation --csv >points.csv
	[ "$(grep -c attachment points.csv)" = 2 ]
	read -r upper lower < <(awk -F, "/separation/ { print \$3 }" points.csv | xargs)
	near "$upper" 45 10
	near "$upper" "$(awk "BEGIN { printf \"%.9f\", 360 - $lower }")" 1e-6
	omega=$(cyl-field --at "$(grep -m1 separation points.csv | cut -d, -f4,5)" --csv run.cyl |
		cell omega)
	near "$omega" 0 1e-6'

check "a shear-free wall slips, and feels no torque" '
	cyl-mesh --circle 1 | cyl-bc --re 100 --slip free --spin 3 | cyl-step --until 1 --every 1 >free.cyl
	cyl-force free.cyl | cyl-check --expect cm=0,1e-12 --expect cl=0,1e-12
	near "$(cyl-wall --points 4 --csv free.cyl | cell u_slip 2)" -4.7 0.2'

check "cyl-import reads back what --csv wrote" '
	cyl-force --csv run.cyl >forces.csv
	cyl-import --csv <forces.csv | cmp - forces.csv'

printf 'Step;Lift\n1;0,5\n2;0,25\n' >steps.csv
refuses "cyl-import asks for the time" 1 'give --time COLUMN, --dt DT' 'cyl-import steps.csv'
refuses "and lists the columns" 1 'it has Step Lift' 'cyl-import --time when steps.csv'
check "and takes it from a column or a step" '
	cyl-import --time step --csv steps.csv | xargs | grep -x "t,Lift 1,0.5 2,0.25"
	cyl-import --dt 0.1 --csv steps.csv | xargs | grep -x "Step,Lift,t 1,0.5,0 2,0.25,0.1"'
