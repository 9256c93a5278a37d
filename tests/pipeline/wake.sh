#!/bin/bash
# cyl-wake: its tables, on the twin vortices behind a started circle.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

wake() { cyl-wake --rays 96 --csv "$@"; }

cyl-mesh --circle 1 | cyl-bc --re 40 | cyl-step --until 4 --snap 2 --tol 0.01 >fixed.cyl
cyl-mesh --circle 0.5 --at 1,2 | cyl-bc --nu 0.025 --velocity 0,-1 |
	cyl-step --until 2 --tol 0.01 >towed.cyl

check "a row for each state, with the twin eddies and their saddle" '
	wake fixed.cyl >wake.csv
	[ "$(head -1 wake.csv)" = t,wake_length,length,saddles,centres,vortices ]
	[ "$(cut -d, -f1,4,5 wake.csv | tail -n +2 | xargs)" = "2,1,2 4,1,2" ]'

check "the bubble ends at the saddle" '
	wake --stagnation fixed.cyl >points.csv
	[ "$(cell type <points.csv)" = saddle ]
	near "$(cell y <points.csv)" 0 1e-6
	near "$(cell x <points.csv | awk "{ print \$1 - 1  }")" \
		"$(wake fixed.cyl | cell length)" 1e-4'

check "size, place, direction and frame leave the length over D alone" '
	near "$(wake towed.cyl | cell wake_length)" "$(wake fixed.cyl | cell wake_length)" 0.005'

check "the frame changes where the fluid is at rest" '
	near "$(wake --stagnation towed.cyl | cell x)" 1 1e-6
	wake --stagnation --frame lab towed.cyl >points.csv
	[ "$(cut -d, -f4 points.csv | xargs)" = "type centre centre" ]'

check "a wake with no vortices has an empty list and no mode" '
	[ "$(wake --vortices fixed.cyl)" = t,sign,x,y,circulation,peak ]
	[ "$(wake --mode fixed.cyl towed.cyl | cut -d, -f1 | xargs)" = "mode none none" ]'

refuses "two tables at once" 2 'only one' 'wake --mode --vortices fixed.cyl'
refuses "a frame for the bubble" 2 'frame' 'wake --frame lab fixed.cyl'
refuses "a body that is not there" 2 'body 2' 'wake --body 2 fixed.cyl'
refuses "no state" 1 'no state' 'cyl-select --kind wall fixed.cyl | wake --mode'
refuses "a gate with one state" 1 'snap 0.2,' 'wake --mode --gate 2 towed.cyl'
refuses "a cut stream" 1 . 'head -c -20 fixed.cyl | wake --mode'
refuses "a mode in still fluid" 1 'no steady stream' \
	'cyl-mesh --circle 1 | cyl-bc --nu 0.1 --spin 1 | cyl-step --until 0.1 | wake --mode'
