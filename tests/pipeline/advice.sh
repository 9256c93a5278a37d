#!/usr/bin/env bash
# A refusal names other solvers. Each of those must take what was refused.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

# attempt SOLVER MESH CONDITIONS: a short, rough run, with inertia if the solver needs it.
attempt() {
	local mesh conditions options=()
	read -ra mesh <<<"$2"
	read -ra conditions <<<"$3"
	case $1 in
	cyl-step) conditions+=(--re 1) options=(--until 0.01 --tol 0.1) ;;
	cyl-steady) conditions+=(--re 1) options=(--tol 0.1) ;;
	cyl-series) conditions+=(--re 1) options=(--until 0.01) ;;
	esac
	# No stream passes through a container, and cyl-trefftz needs one.
	[[ $2 != *--inside* || $1 == cyl-bem || $1 == cyl-trefftz ]] || conditions+=(--stream 0)
	[[ $1 != cyl-trefftz || $2 != '--circle 1' ]] || mesh+=(--inside 2)
	cyl-mesh "${mesh[@]}" | cyl-bc "${conditions[@]}" | "$1" "${options[@]}" >/dev/null
}

# advice_holds REFUSER MESH CONDITIONS
advice_holds() {
	local solver named
	named=$(attempt "$@" 2>&1 | sed -n 's/.*this solver cannot take [^;]*;//p' |
		grep -oE 'cyl-[a-z]+' || true)
	[ -n "$named" ] || return
	for solver in $named; do
		attempt "$solver" "$2" "$3" || return
	done
}

check 'a container' 'advice_holds cyl-step "--circle 1 --inside 2" "--spin 1"'
check 'a cell' 'advice_holds cyl-bem "--circle 0.5 --cell 2" "--mean-flow 1"'
check 'an ellipse' 'advice_holds cyl-series "--ellipse 1,0.8" ""'
check 'a rotlet' 'advice_holds cyl-step "--circle 1" "--rotlet 0.1,2,0"'
check 'a stokeslet' 'advice_holds cyl-steady "--circle 1" "--stokeslet 1,0,2,0"'
check 'a free spin' 'advice_holds cyl-steady "--circle 1" "--spin free"'
check 'slip' 'advice_holds cyl-trefftz "--circle 1" "--spin 1 --slip 0.1"'
check 'a spring' 'advice_holds cyl-steady "--circle 1" "--spring 2,0.2,0"'
check 'shaking' 'advice_holds cyl-steady "--circle 1" "--shake 0.1,1"'
