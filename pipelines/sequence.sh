#!/bin/sh
# Draws every snapshot of a run on one sheet, with the same window and levels.
# Usage: sequence.sh ACROSS [ARGUMENT OF cyl-plot]... > sheet.svg
set -eu

across=$1
shift
frames=$(mktemp -d)
trap 'rm -rf "$frames"' EXIT
cyl-plot --frames "$frames/%04d.svg" "$@"
awk -v across="$across" -f "$(dirname "$0")/sheet.awk" "$frames"/*.svg
