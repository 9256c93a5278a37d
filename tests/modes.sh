# shellcheck shell=bash
# Global modes, for tests that have sourced harness.sh and steady.sh.

# modes MESH CONDITIONS OPTION...: the table as CSV, from a run that gives no warning.
modes() {
	steady "$1" "$2" | quiet cyl-modes --csv "${@:3}"
}

# stepped RE SPIN SLIP FROM UNTIL OPTION...: the growth and frequency, as CSV, of what a brief, weak
# spin leaves in a circle's steady flow under cyl-step. They come from the swings of cl after FROM.
stepped() {
	local wall=(--re "$1" --slip "$3")
	steady '--circle 1' "${wall[*]} --spin $2" |
		cyl-bc "${wall[@]}" --spin "$(awk "BEGIN { printf \"%.9f\", $2 + 1e-5 }")" |
		cyl-step --no-kick --until 2 "${@:6}" | cyl-bc "${wall[@]}" --spin "$2" |
		cyl-step --no-kick --until "$5" --every 0.25 "${@:6}" | cyl-force --csv |
		awk -F, -v from="$4" '
			NR > 3 && $1 > from && (b - a) * ($7 - b) < 0 {
				offset = (a - $7) / (2 * (a - 2 * b + $7))
				time[++n] = $1 + 0.25 * (offset - 1)
				peak[n] = b - (a - $7) * offset / 4
			}
			{ a = b; b = $7 }
			END {
				if (n < 5) exit 1
				span = time[n - 1] - time[1]
				ratio = ((peak[n] - peak[n - 1]) / (peak[2] - peak[1])) ^ 2
				print "growth,frequency"
				print log(ratio) / 2 / span "," (n - 2) / 2 / span
			}'
}

# same_mode A.csv B.csv GROWTH FREQUENCY: the first rows agree to those shares.
same_mode() {
	within "$(cell growth 1 <"$1")" "$(cell growth 1 <"$2")" "$3" &&
		within "$(cell frequency 1 <"$1")" "$(cell frequency 1 <"$2")" "$4"
}
