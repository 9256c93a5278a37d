#!/usr/bin/env bash
# Ten million rows are analysed correctly, in memory proportional to their number.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

# A lift of frequency 0.17 that grows to the amplitude 0.3, with noise, every 0.001.
history() {
	awk -v rows="$1" 'BEGIN {
		srand(1)
		print "t,cl"
		for (i = 0; i < rows; i++) {
			t = i / 1000
			lift = 0.3 * (1 - exp(-t / 50)) * sin(0.34 * atan2(0, -1) * t)
			printf "%.3f,%.6e\n", t, lift + 0.001 * (rand() - 0.5)
		} }'
}

# lean COMMAND...: runs it, and fails if it takes more than 64 bytes a row, and 16 MiB.
lean() {
	command time -f %M -o kilobytes "$@" &&
		[ "$(cat kilobytes)" -lt $((rows / 16 + 16384)) ]
}

for rows in 1000000 10000000; do
	check "cyl-import reads $rows rows" 'history $rows | lean cyl-import --dref 2 >table'
	check "cyl-psd finds their peak" '
		lean cyl-psd --peaks 1 table | cyl-check --expect strouhal=0.34,1e-6'
	check "and their spectrum" 'lean cyl-psd table | cyl-dump >/dev/null'
	check "cyl-stats finds their mean and rms" '
		lean cyl-stats table | cyl-check --expect cl_mean=0,1e-5 --expect cl_rms=0.21213,5e-5'
done
