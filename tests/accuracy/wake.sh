#!/bin/bash
# cyl-wake on real wakes: the steady bubble at Re 20, and the street at Re 100.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

cyl-mesh --circle 1 | cyl-bc --re 20 | cyl-step --until 200 --snap 1,180 >steady.cyl
cyl-mesh --circle 1 | cyl-bc --re 100 | cyl-step --until 120 --snap 1,90 >street.cyl

# By finite elements, 0.905 to within 0.002.
check "the bubble at Re 20" '
	near "$(cyl-select --last steady.cyl | cyl-wake --csv | cell wake_length)" 0.905 0.004
	[ "$(cyl-wake --mode --csv steady.cyl | cell mode)" = steady ]'

# The Strouhal number is 0.1641, so the period is 12.19.
check "Re 100 sheds 2S in a period, by its snapshots" '
	cyl-wake --mode --csv street.cyl >mode.csv
	[ "$(cut -d, -f1,2 mode.csv | xargs)" = "mode,periods 2S,1" ]
	near "$(cell period <mode.csv)" 12.19 0.06
	near "$(cell gate <mode.csv)" 2.25 0'

check "and by its last state and its lift" '
	cyl-mesh --circle 1 | cyl-bc --re 100 | cyl-step --until 100 |
		cyl-wake --mode --csv >mode.csv
	[ "$(cell mode <mode.csv)" = 2S ]
	near "$(cell period <mode.csv)" 12.19 0.06'

check "its vortices alternate, each on its own side" '
	cyl-select --last street.cyl | cyl-wake --vortices --csv | awk -F, "
		NR > 1 && \$5 * \$5 > 1 {
			print; count++; bad += \$2 == sign || \$2 * \$4 > 0; sign = \$2 }
		END { exit bad || count < 3 }"'
