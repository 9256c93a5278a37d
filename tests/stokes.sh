# shellcheck shell=bash
# Stokes flows and the rows of data/stokes.tsv, for tests that have sourced harness.sh.

# is EXPRESSION: its value, by awk.
is() { awk "BEGIN { pi = atan2(0, -1); printf \"%.17g\", $1 }"; }

# bem MESH CONDITIONS [OPTION...]: the solved flow, from a run that gives no warning.
bem() {
	local mesh conditions
	read -ra mesh <<<"$1"
	read -ra conditions <<<"$2"
	cyl-mesh "${mesh[@]}" | cyl-bc "${conditions[@]}" | quiet cyl-bem "${@:3}" | quiet cyl-solve
}

# measure RUN QUANTITY: fx2, spin1, far_u, dpsi_outer, omega(0,1) and the like.
measure() {
	local body=${2##*[a-z]} place=${2#*(}
	case $2 in
	*\(*) cyl-field --csv --at "${place%)}" "$1" | cell "${2%(*}" ;;
	far_*) cyl-force --csv --far "$1" | cell "$2" ;;
	dpsi_outer) cyl-wall --csv --outer --points 1 "$1" | cell psi ;;
	dpsi*) cyl-wall --csv --points 1 "$1" | cell psi "$body" ;;
	*) cyl-force --csv "$1" | cell "${2%"$body"}" "$body" ;;
	esac
}

# gives RUN TOLERANCE QUANTITY=VALUE...: each is within the tolerance, relative above 1.
gives() {
	local pair
	for pair in "${@:3}"; do
		echo "$pair"
		near "$(measure "$1" "${pair%=*}")" "${pair#*=}" \
			"$(awk -v x="${pair#*=}" -v e="$2" 'BEGIN { print e * (x * x > 1 ? sqrt(x * x) : 1) }')" ||
			return
	done
}

# gives_case RUN TOLERANCE CASE: likewise for every row of a case.
gives_case() {
	local pairs
	mapfile -t pairs < <(awk -v name="$3" '$1 == name { print $2 "=" $3 }' "${root:?}/tests/data/stokes.tsv")
	[ "${#pairs[@]}" -gt 0 ] && gives "$1" "$2" "${pairs[@]}"
}
