#!/usr/bin/env bash
# cyl-steady where no table looks: its estimate of the error must cover the distance to a finer run.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/steady.sh
. "$root/tests/steady.sh"

is_honest() {
	steady "$1" "$2" >usual.cyl
	steady "$1" "$2" --tol 2e-5 >fine.cyl
	near "$(loads_apart fine.cyl usual.cyl)" 0 "$(cyl-summary --csv usual.cyl | cell error)"
}

while IFS='|' read -r mesh conditions; do
	check "$mesh $conditions" "is_honest '$mesh' '$conditions'"
done <<END
$circle|--re 0.01
$circle|--re 200
$circle|--re 400
$circle|--re 200 --spin 3
$circle|--re 20 --spin 10
$circle|--re 200 --slip free
$circle|--re 200 --slip 0.1 --spin 2
--circle 1e-3 --at 5,7|--re 60 --stream 30,123 --spin 20000
--ellipse 1,0.02 --angle 45|--re 20
--ellipse 1,0.5 --angle 90|--re 200
$circle|--re 100 --rotlet 0.3,0,-2 --rotlet -0.3,0,2
$circle|--re 40 --rotlet 2,3,0.2 --rotlet -1,-2,1 --rotlet 0.3,0,1.1
$circle $circle --at 0,2.2|--re 40 --spin 3 --body 2 --spin -3
$circle $circle --at 0,2.2|--re 40 --spin 2 --body 2 --spin 2
$circle $circle --at 2.2,0|--re 40
$circle $circle --at 0,30|--re 40 --spin 1
$circle $circle --at 30,2|--re 40
$circle --circle 0.1 --at 2,1|--re 40 --body 2 --spin 20
$circle --circle 5 --at 7,5|--re 40
$pair $circle --at -4,0|--re 40
$circle --at 0.8,0 --inside 2|--nu 0.01 --spin 1
$circle --inside 10|--nu 0.05 --body outer --velocity 1,0
END

check "the bound on the far rim's error covers a near one" '
	steady_case circle_re40 --tol 1e-6 >fine.cyl
	cyl-mesh --circle 1 --far 100 | cyl-bc --re 40 | cyl-steady >near.cyl
	near "$(loads_apart fine.cyl near.cyl)" 0 "$(cyl-summary --csv near.cyl | cell error)"'

refuses "where Newton's method fails, the message gives the last Re" 1 'last Re reached is [0-9]{3}' \
	'cyl-mesh --circle 1 | cyl-bc --re 20000 | cyl-steady'

says "a tolerance that is out of reach earns a warning" 'unresolved: the error is about' \
	'cyl-mesh --circle 1 --inside 10 | cyl-bc --nu 0.05 --body outer --velocity 1,0 | cyl-steady --tol 1e-8'

check "the search for zero drag looks past a minimum at no spin" '
	steady "$circle $circle --at 4,0" "--re 20 --spin 1" --zero-drag spin | cyl-force --csv >forces.csv
	near "$(cell cd 1 <forces.csv)" "$(cell cd 2 <forces.csv | awk "{ print -\$1 }")" 1e-3'
