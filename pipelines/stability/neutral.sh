#!/usr/bin/env bash
# Finds the Re at which the wake of a spinning circle turns unstable, by the secant method in 1/Re.
# Prints spin,re,strouhal.
# Usage: neutral.sh SPIN [OPTION OF cyl-modes]...
set -euo pipefail

spin=$1
shift

# Prints RE, and the growth and Strouhal number of the leading mode there.
probe() {
	cyl-mesh --circle 1 | cyl-bc --re "$1" --spin "$spin" | cyl-steady |
		cyl-modes --modes 1 --csv "${@:2}" |
		awk -F, -v re="$1" 'NR == 2 { print re, $1, $3 } END { exit NR != 2 }'
}

old=$(probe 45 "$@")
new=$(probe 55 "$@")
for _ in {1..8}; do
	read -r re strouhal close < <(echo "$old $new" | awk '{
		share = $5 / ($5 - $2)
		re = 1 / (1 / $4 + share * (1 / $1 - 1 / $4))
		printf "%.2f %.4f %d\n", re, $6 + share * ($3 - $6), ((re / $4 - 1) ^ 2 < 0.005 ^ 2)
	}')
	if ((close)); then
		echo "$spin,$re,$strouhal"
		exit
	fi
	[[ $re != -* ]] || break
	old=$new
	new=$(probe "$re" "$@")
done
echo "neutral.sh: no neutral Re found at spin $spin; lower the spin" >&2
exit 1
