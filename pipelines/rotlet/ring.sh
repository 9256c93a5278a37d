#!/usr/bin/env bash
# Writes the CSV of cyl-field at even angles on a circle about the origin.
# Usage: ring.sh RADIUS RUN
set -euo pipefail

mapfile -t points < <(awk -v r="$1" 'BEGIN {
	for (k = 0; k < 256; k++) {
		angle = atan2(0, -1) * k / 128
		printf "--at=%.17g,%.17g\n", r * cos(angle), r * sin(angle)
	} }')
cyl-field --csv "${points[@]}" "$2"
