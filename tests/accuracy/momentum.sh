#!/bin/bash
# The field against the walls: its pressure there, and the drag from the momentum in a box.
# shellcheck source=tests/harness.sh disable=SC2016
source "$(dirname "$0")/../harness.sh"

# box_drag RUN NU: the drag at the middle one of the run's three states, from the fluid in the box
# -2 < x < 4, |y| < 2.5 round a fixed unit circle:
#
#     Fx = -d/dt (integral of u dA) + loop integral of (-p n + tau n - u (u . n))_x ds.
#
# As u = dpsi/dy and psi is constant on the wall, the integral of u is that of psi along the top
# less that along the bottom. On a closed loop the viscous term is nu omega dx.
box_drag() {
	cyl-field --window -2,4,-2.5,2.5 --size 121,101 "$1" | cyl-export --output box.npz
	/usr/bin/python3 -c '
import sys, numpy as np
box, nu = np.load("box.npz"), float(sys.argv[1])
t, x, y, psi = box["t"], box["x"], box["y"], box["psi"]
u, v, p, omega = (box[name][1] for name in ("u", "v", "p", "omega"))
def simpson(f, s):
    return (f[:-2:2] + 4 * f[1::2] + f[2::2]).sum() * (s[1] - s[0]) / 3
momentum = [simpson(field[-1] - field[0], x) for field in psi]
along, across = p + u * u, u * v + nu * omega
print(simpson(along[:, 0] - along[:, -1], y) + simpson(across[0] - across[-1], x)
      - (momentum[2] - momentum[0]) / (t[2] - t[0]))' "$2"
}

# balances RE T: the two drags agree to 0.5% at the whole time T.
balances() {
	cyl-mesh --circle 1 | cyl-bc --re "$1" |
		cyl-step --until "$2.1" --every 1 --snap "0.1,$(($2 - 1)).9" >run
	local drag box
	drag=$(cyl-select --time "$2" run | cyl-force --csv | cell fx)
	box=$(box_drag run "$(awk "BEGIN { print 2 / $1 }")")
	echo "box $box, wall $drag"
	near "$(awk "BEGIN { print $box / $drag }")" 1 0.005
}

check 'momentum gives the drag in a starting flow' 'balances 40 3'
check 'and while vortices leave the box' 'balances 100 30'
check 'the pressure and vorticity of the field on the wall are those of cyl-wall' '
	cyl-mesh --circle 1 | cyl-bc --re 100 --spin 0.5 | cyl-step --until 5 --every 5 >last
	cyl-wall --csv last >wall.csv
	mapfile -t points < <(awk -F, "NR > 1 { print \"--at=\" \$4 \",\" \$5 }" wall.csv)
	cyl-field "${points[@]}" --csv last >field.csv
	agree wall.csv field.csv 1e-5 t p omega'
