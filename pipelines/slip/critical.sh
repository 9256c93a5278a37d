#!/usr/bin/env bash
# Brackets the least beta at which the flow does not separate, by bisection between 0 and 1.
# Every wall record that cyl-step writes is searched. Prints
# re,beta_low,beta_high,length_low,length_high.
# Usage: critical.sh RE HALVINGS NR,NTHETA [OPTION OF cyl-step]...
set -euo pipefail

re=$1 halvings=$2 grid=$3
shift 3

# The most changes of sign that the wall's vorticity has at one time. Attached flow has two.
sign_changes() {
	"$(dirname "$0")/case.sh" "$re" "$1" --grid "$grid" | cyl-step "${@:2}" |
		cyl-wall --separation --csv |
		awk -F, 'NR > 1 && ++count[$1] > most { most = count[$1] } END { print most + 0 }'
}

low=0 high=1
for ((k = 0; k < halvings; k++)); do
	beta=$(awk -v low="$low" -v high="$high" 'BEGIN { printf "%.12g", (low + high) / 2 }')
	changes=$(sign_changes "$beta" "$@")
	if ((changes > 2)); then
		low=$beta
	else
		high=$beta
	fi
done

awk -v re="$re" -v low="$low" -v high="$high" 'BEGIN {
	OFS = ","
	print re, low, high, low / (1 - low), high < 1 ? high / (1 - high) : "inf"
}'
