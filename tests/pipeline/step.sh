#!/usr/bin/env bash
# cyl-step: invariances, the kick, and its watch on resolution.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

run() { cyl-bc "${@:2}" | cyl-step --until "$1" | cyl-force --csv; }
coefficients='cd cl cm cd_pressure cd_friction cl_pressure cl_friction'

cyl-mesh --circle 1 >mesh.cyl
run 4 --re 60 --spin 0.5 --shake 0.2,0.1,70,30 --rock 20,0.15 --slip 0.05 <mesh.cyl >unit.csv

check "moving the body and turning the stream change no coefficient" "
	cyl-mesh --circle 1 --at 7,-3 --angle 20 |
		run 4 --re 60 --stream 1,130 --spin 0.5 --shake 0.2,0.1,200,30 --rock 20,0.15 \
		--slip 0.05 >turned.csv
	agree unit.csv turned.csv 1e-9 t $coefficients"

# Lengths times 0.03 and speeds times 12, so times are divided by 400.
check "other units of length and time change none" "
	cyl-mesh --circle 0.03 |
		cyl-bc --re 60 --stream 12 --spin 200 --shake 0.006,40,70,30 --rock 20,60 \
		--slip 0.0015 | cyl-step --until 0.01 --every 0.00025 | cyl-force --csv >scaled.csv
	agree unit.csv scaled.csv 1e-9 $coefficients"

for exponent in -20 20; do
	check "nor does a radius of 1e$exponent, in the forces or the field" "
		cyl-bc --re 20 mesh.cyl | cyl-step --until 1 >unit.cyl
		cyl-mesh --circle 1e$exponent | cyl-bc --re 20 | cyl-step --until 1e$exponent >far.cyl
		agree <(cyl-force --csv unit.cyl) <(cyl-force --csv far.cyl) 1e-9 $coefficients
		agree <(cyl-field --at 1,1 --csv unit.cyl) \
			<(cyl-field --at 1e$exponent,1e$exponent --csv far.cyl) 1e-9 u v p"
done

check "few nodes are samples of the same wall" '
	cyl-bc --re 500 mesh.cyl | cyl-step --until 1 | cyl-wall --points 8 --csv >all.csv
	cyl-mesh --circle 1 --nodes 8 | cyl-bc --re 500 | cyl-step --until 1 | cyl-wall --csv >few.csv
	agree all.csv few.csv 1e-12 angle p omega'

check "a table of a small, quick vibration gives the forces of the same shake" '
	awk "BEGIN { print \"t y\"; for (i = 0; i <= 500; i++)
		printf \"%.3f %.14g\\n\", i / 500, 1e-4 * cos(atan2(0, -1) * i / 50) }" >table
	run 1 --re 10 --motion table <mesh.cyl >table.csv
	run 1 --re 10 --shake 1e-4,5 <mesh.cyl >shake.csv
	agree table.csv shake.csv 1e-3 t cd cl'

check "the last wall is at the end, however odd that time" '
	near "$(run 3.14159 --re 10 <mesh.cyl | cell t)" 3.14159 1e-12'

check "the mirror image has the same drag, and the opposite lift and torque" '
	run 4 --re 60 --spin -0.5 --shake 0.2,0.1,-70,30 --rock -20,0.15 --slip 0.05 <mesh.cyl |
		awk -F, -v OFS=, -v CONVFMT=%.17g "NR > 1 { \$7 = -\$7; \$8 = -\$8 } 1" >mirror.csv
	agree unit.csv mirror.csv 1e-9 cd cl cm'

check "a body towed through still fluid feels what it would in a stream" '
	run 2 --re 60 <mesh.cyl >stream.csv
	run 2 --re 60 --stream 0 --velocity -1,0 <mesh.cyl >towed.csv
	agree stream.csv towed.csv 1e-9 t fx fy
	near "$(cell x <towed.csv)" -2 1e-12'

check "the force table gives the place and spin" '
	near "$(cell x <unit.csv)" "$(awk "BEGIN { print 0.2 * cos(3.036872898) * 0.342020143 }")" 1e-6
	near "$(cell spin <unit.csv)" "$(awk "BEGIN { print 0.5 + 0.328986813 * 0.587785252 }")" 1e-6'

check "--dref and --uref rescale the coefficients alone" '
	cyl-bc --re 60 mesh.cyl | cyl-step --until 2 | cyl-force --dref 1 --uref 2 --csv >refs.csv
	agree stream.csv refs.csv 0 fx
	near "$(cell cd <refs.csv)" "$(awk "BEGIN { print $(cell cd <stream.csv) / 2 }")" 1e-5'

check "records come at exact multiples, and the last state at the end" '
	cyl-bc --re 10 mesh.cyl | cyl-step --until 1.05 --every 0.3 --snap 0.25,0.75 | cyl-dump |
		grep -oE "(wall|state) t=[0-9.]*" | xargs >times
	echo wall t=0.3 wall t=0.6 state t=0.75 wall t=0.9 state t=1 state t=1.05 | diff - times'

check "the output interval does not change the run" '
	cyl-bc --re 60 mesh.cyl | cyl-step --until 2 --every 0.2 --snap 0.13 | cyl-force --csv |
		cmp - stream.csv'

check "threads change no byte" '
	cyl-bc --re 200 --spin 0.5 mesh.cyl >spun.cyl
	cyl-step --until 3 --snap 1 spun.cyl >one.cyl
	cyl-step --until 3 --threads 2 --snap 1 spun.cyl | cmp - one.cyl
	cyl-step --threads=5 --until 3 --snap 1 spun.cyl | cmp - one.cyl'

# The first history record holds the plan, so the run need not go far.
kicked() {
	(cyl-bc "${@:2}" mesh.cyl | eval cyl-step "$1" | head -c 20000 | zcat || true) 2>/dev/null |
		grep -ac '^kick_peak' || true
}

while IFS='|' read -r expected step conditions; do
	check "$expected kicks for $conditions $step" "[ \$(kicked '$step' $conditions) = $expected ]"
done <<END
1|--until 51|--re 46
0|--until 50|--re 46
0|--until 51|--re 45
1|--until 26|--re 100 --stream 2,30 --shake 0.1,0.1,210 --slip 0.1
0|--until 51|--re 100 --spin 0.1
0|--until 51|--re 100 --shake 0.1,0.1
0|--until 51 --no-kick|--re 100
1|--until 20 --kick|--re 20
END

check "the kick shows as a spin that ends" '
	cyl-bc --re 10 mesh.cyl | cyl-step --until 11 --kick | cyl-force |
		cyl-check --expect spin@5=0.5,1e-12 --expect spin@10.2=0,0'

poor() { cyl-mesh --circle 1 "${@:2}" | cyl-bc --re 500 | eval cyl-step --until 3 "$1"; }

says "too few angles earn a warning" 'raise NTHETA' 'poor "" --grid 64,16'
says "too few radii earn a warning" 'raise NR' 'poor "" --grid 20,96'
says "a near boundary earns a warning" 'raise cyl-mesh --far' 'poor "" --far 2'
refuses "an unstable step is an error" 1 '--dt 0.5 is unstable' 'poor "--dt 0.5" 2>&1 >out | tail -n 1 >&2'
check "what it wrote until then has no end record" '! cyl-force out >/dev/null'
says "a warning stays in the history" 'warning = .*raise NTHETA' '
	poor "" --grid 64,16 2>/dev/null | cyl-force | cyl-dump --history >&2'
