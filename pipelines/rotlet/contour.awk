# The force and moment on all that lies inside a ring of ring.sh, by the trapezoidal rule.
# Less terms that sum to 0 round the ring, the traction is -p outwards and omega along it,
# and its moment is r omega - 2 u_theta.
# Usage: awk -v name=CASE -f contour.awk RING
BEGIN {
	FS = OFS = ","
	OFMT = "%.12g"
}

NR > 1 {
	x = $2; y = $3; omega = $5; u = $6; v = $7; p = $8
	fx -= p * x + omega * y
	fy -= p * y - omega * x
	moment += (x * x + y * y) * omega - 2 * (x * v - y * u)
}

END {
	step = 2 * atan2(0, -1) / (NR - 1)
	print name, "Fx", fx * step
	print name, "Fy", fy * step
	print name, "M", moment * step
}
