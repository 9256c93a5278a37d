# shellcheck shell=bash
# Sourced by every shell test. The test then runs in a scratch folder of its own, with the
# project's folder in $root and the tools on its PATH.
set -uo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
command -v cyl-mesh >/dev/null || PATH=$root/build/bin:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

report() {
	if [ "$1" = 0 ]; then
		echo "ok - $2"
	else
		echo "not ok - $2"
		sed 's/^/#   /' "$scratch/.log"
	fi
}

# check NAME SCRIPT: every command of SCRIPT succeeds.
check() {
	(
		set -e
		eval "$2"
	) >"$scratch/.log" 2>&1
	report $? "$1"
}

# refuses NAME STATUS PATTERN SCRIPT: SCRIPT ends with STATUS and writes one line, which matches
# PATTERN, on standard error.
refuses() {
	(eval "$4") >/dev/null 2>"$scratch/.log"
	local status=$?
	[ "$status" = "$2" ] && [ "$(wc -l <"$scratch/.log")" = 1 ] &&
		grep -qE -e "$3" "$scratch/.log"
	local verdict=$?
	echo "status $status; wanted $2 and one line with: $3" >>"$scratch/.log"
	report $verdict "$1"
}

# says NAME PATTERN SCRIPT: SCRIPT succeeds, and its standard error matches PATTERN.
says() {
	(eval "$3") >/dev/null 2>"$scratch/.log" && grep -qE -e "$2" "$scratch/.log"
	report $? "$1"
}

# quiet COMMAND...: runs COMMAND, and fails if it writes on standard error.
quiet() {
	local said
	{ said=$("$@" 2>&1 >&3); } 3>&1 && [ -z "$said" ] && return
	echo "$said" >&2
	return 1
}

# eventually COMMAND...: waits until COMMAND succeeds, and fails if a minute is not enough.
eventually() {
	local deadline=$((SECONDS + 60))
	until "$@"; do
		((SECONDS < deadline)) || return 1
		sleep 0.05
	done
}

# cell COLUMN [ROW]: one value of the CSV on standard input; by default from the last row.
cell() {
	awk -F, -v name="$1" -v row="${2:-0}" '
		NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i; next }
		!row || NR - 1 == row { value = $column }
		END { if (!column || value == "") exit 1; print value }'
}

# near VALUE EXPECTED TOLERANCE: the first two differ by no more than the third.
near() {
	awk -v a="$1" -v b="$2" -v tolerance="$3" 'BEGIN {
		if (a ~ /^-?[0-9]/ && b ~ /^-?[0-9]/ && a - b <= tolerance && b - a <= tolerance) exit
		print a " is not within " tolerance " of " b
		exit 1 }'
}

# agree A.csv B.csv TOLERANCE COLUMN...: the files have as many rows, and the same values in
# those columns to the tolerance (relative above 1).
agree() {
	awk -F, -v tolerance="$3" -v names="${*:4}" '
		function abs(x) { return x < 0 ? -x : x }
		BEGIN { count = split(names, name, " ") }
		FNR == 1 { file++; for (i = 1; i <= NF; i++) column[file, $i] = i; next }
		{ rows[file]++ }
		{ for (k = 1; k <= count; k++) {
			value = $column[file, name[k]]
			if (!column[file, name[k]] || value !~ /^-?[0-9]/) broken = 1
			if (file == 1) { first[FNR, k] = value; continue }
			gap = abs(value - first[FNR, k]) / (abs(value) > 1 ? abs(value) : 1)
			if (gap > worst) worst = gap
		} }
		END {
			print rows[1] + 0 " and " rows[2] + 0 " rows; largest difference " worst + 0
			exit broken || !rows[1] || rows[1] != rows[2] || worst > tolerance + 0
		}' "$1" "$2"
}
