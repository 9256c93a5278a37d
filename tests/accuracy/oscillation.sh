#!/usr/bin/env bash
# Oscillating bodies, against the reference values, at default options.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/cases.sh
. "$root/tests/cases.sh"

forces still-fluid-kc5 --until 80 >kc5

check "still-fluid-kc5 within 1e-3" '
	matches still-fluid-kc5 --only cd@10,cd@12,cd@30,cd@32 --tol 1e-3 <kc5'

# With U = -sin(w t), cd = -(drag) |U| U - pi (added mass) dU/dt, of which the fundamental is
# 8/(3 pi) (drag) sin(w t) + pi w (added mass) cos(w t).
morison() {
	cyl-select --from 70.01 | cyl-export --format csv | awk -F, '
		BEGIN { pi = atan2(0, -1); w = 0.2 * pi; print "morison_drag,morison_added_mass" }
		NR > 1 { n++; s += $6 * sin(w * $1); c += $6 * cos(w * $1) }
		END { print 2 * s / n * 3 * pi / 8 "," 2 * c / n / (pi * w) }' | cyl-import --no-time
}

check "Morison's coefficients within 0.5%" '
	morison <kc5 | matches still-fluid-kc5 --only morison_drag,morison_added_mass --rel 0.005'

# A ripple from step to step shows in fourth differences long before it shows in the force. The
# bound allows a ripple of 1e-5, or a jump of 7e-5 where the grid is refined.
check "forces on a moving body are smooth" '
	forces cross-rock-start --until 5 --every 0.01 | cyl-select --from 0.5 |
		cyl-export --format csv | awk -F, "
		NR > 5 { d = \$7 - 4 * a + 6 * b - 4 * c + e; if (d * d > top) top = d * d }
		{ e = c; c = b; b = a; a = \$7 }
		END { print sqrt(top); exit !(NR > 400 && top < 4e-8) }"'
