#!/usr/bin/env bash
# Writes the mesh and conditions for D'Alessio's Reynolds number and beta.
# Usage: case.sh RE BETA [OPTION OF cyl-mesh]...
#
# His wall has v = beta dv/dr. Navier's has v = L (dv/dr - v/r), so L = beta/(1 - beta).
set -euo pipefail

length=$(awk -v beta="$2" 'BEGIN { OFMT = "%.12g"; print beta == 1 ? "free" : beta / (1 - beta) }')
cyl-mesh --circle 1 "${@:3}" | cyl-bc --re "$1" --slip "$length"
