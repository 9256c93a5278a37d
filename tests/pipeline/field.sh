#!/bin/bash
# cyl-field and cyl-contour on a short run.
# shellcheck source=tests/harness.sh disable=SC2016
source "$(dirname "$0")/../harness.sh"

cyl-mesh --circle 1 | cyl-bc --re 40 | cyl-step --until 3 --every 1 --snap 1 --tol 1e-2 >run
cyl-select --last run >last
grid=(--window '-2,3,-2,2' --size '41,33')
cyl-field "${grid[@]}" run >fields

check 'a grid has a row for each node of each state' '
	quiet cyl-field "${grid[@]}" --csv run >grid.csv
	[ "$(head -1 grid.csv)" = t,x,y,psi,omega,u,v,p,inside ]
	[ "$(wc -l <grid.csv)" = $((3 * 41 * 33 + 1)) ]
	[ "$(cell x 2 <grid.csv)" = -1.875 ]'
check 'a point agrees with the grid' '
	[ "$(cyl-field --at 3,2 --csv last | tail -1)" = "$(tail -1 grid.csv)" ]'
check 'and so does a line' '
	cyl-field --line -2,2,3,2,41 --csv last | tail -n +2 | cmp - <(tail -41 grid.csv)
	[ "$(cyl-field --at 2,0 --line 0,1,0,2 --csv last | wc -l)" = 203 ]'
refuses 'a line of one point' 2 'N must be' 'cyl-field --line 1,0,2,0,1 last'
check 'a point in the body is marked' '
	[ "$(cyl-field --at 0.5,0 --csv last | tail -1)" = 3,0.5,0,nan,nan,nan,nan,nan,1 ]'
check 'the wall is at rest, and moves in the frame of the fluid' '
	near "$(cyl-field --at 0,1 --csv last | cell u)" 0 1e-3
	near "$(cyl-field --at 0,1 --frame fluid --csv last | cell u)" -1 1e-3'
check 'the default window is quiet, and the same for every state' '
	quiet cyl-field --size 2,2 --csv run >corners.csv
	[ "$(tail -n +2 corners.csv | cut -d, -f2,3 | sort -u | wc -l)" = 4 ]'
check 'the damped wake earns one warning' '
	cyl-mesh --circle 1 | cyl-bc --re 100 | cyl-step --until 80 --snap 4 --tol 1e-2 >long
	cyl-field --at 1e4,0 --at 2e4,0 --csv long 2>said >/dev/null
	[ "$(grep -c "damped far wake" said)" = 1 ]'
check 'but the default window of a whole run stays clear of it' '
	quiet cyl-field --size 2,2 long >/dev/null'
check 'even when the body shakes across it' '
	cyl-mesh --circle 1 | cyl-bc --re 100 --shake 1.6,0.1 |
		cyl-step --until 30 --snap 5,20 --tol 1e-2 >shaken
	quiet cyl-field --size 2,2 shaken >/dev/null'
check 'a figure shades the damped wake only if its window reaches there' '
	cyl-contour --window -5,200,-20,20 --size 40,10 long 2>/dev/null | cyl-plot >far.svg
	grep "shaded: damped far wake" far.svg
	grep fill-opacity far.svg
	cyl-plot --size 40,10 long >near.svg
	[ "$(grep -cE "shaded|fill-opacity" near.svg)" = 0 ]'
refuses 'a huge grid' 2 'at most' 'cyl-field --size 100000,100000 run'
refuses 'a backward window' 2 'X1 must be above X0' 'cyl-field --window 1,0,0,1 run'
refuses 'points and a grid' 2 'not both' 'cyl-field --at 2,0 --size 9,9 run'
refuses 'no state' 1 'no state' 'cyl-force run | cyl-field'

check 'contours of a state are those of its field' '
	cyl-contour --of omega "${grid[@]}" --csv run >direct.csv
	cyl-contour --of omega --csv fields | cmp - direct.csv
	[ "$(head -1 direct.csv)" = t,level,line,x,y ]'
check 'vorticity has no zero level, and every snapshot has the same levels' '
	awk -F, "NR > 1 && \$2 == 0 { exit 1 }" direct.csv
	cyl-contour --of omega fields | cyl-dump --array levels | sort | uniq -c >counts
	awk "\$1 != 3 { exit 1 } END { if (NR < 10) exit 1 }" counts'
check 'the dividing streamline leaves the wall where the flow separates' '
	cyl-contour --window -2,3,-2,2 --size 161,129 --csv last >psi.csv
	angle=$(awk -F, "\$2 == 0 && \$5 > 0.1 && (\$4 ^ 2 + \$5 ^ 2 - 1) ^ 2 < 1e-16 {
		print atan2(\$5, \$4) * 45 / atan2(1, 1) }" psi.csv)
	wanted=$(cyl-wall --separation --csv last | awk -F, "\$3 > 5 && \$3 < 175 { print \$3 }")
	near "$angle" "$wanted" 1'
check 'a weak bubble gets streamlines of its own' '
	awk -F, "NR > 1 && \$2 < 0 && \$5 > 0 { found = 1 } END { exit !found }" psi.csv'
says 'levels that miss the field' 'no curve' 'cyl-contour --levels 1e6,2e6 fields'
refuses 'a window for a finished field' 2 'window is for' 'cyl-contour --window 0,1,0,1 fields'
refuses 'bad levels' 2 'FROM:STEP:TO' 'cyl-contour --levels 1:2 fields'
refuses 'a field without its rows' 1 'lacks' 'cyl-select --kind grid fields | cyl-contour'
refuses 'points are no grid' 1 'no field on a grid' 'cyl-field --at 2,0 run | cyl-contour'
refuses 'a cut stream' 1 'cut short' 'head -c -30 fields | cyl-contour'
refuses 'no room for snapshots' 1 TMPDIR 'TMPDIR=missing cyl-contour fields'
