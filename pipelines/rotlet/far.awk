# The coefficients of the book's psi far away, from a ring of ring.sh that holds all there is.
# That psi is minus ours. A rotlet's ln R1 is taken out first, if its place is given.
# Usage: awk -v name=CASE [-v rotlet=X,Y] -f far.awk RING
#
# Outside the ring each Fourier mode of a biharmonic psi is known but for two or three numbers,
# and psi, its slope and omega on the ring fix them:
#
#	n = 0	a + b ln r + c r^2		omega = 4c
#	n = 1	a r + b r ln r + c/r		omega = 2b/r
#	n > 1	a r^(2 - n) + b r^-n		omega = 4(1 - n) a r^-n
BEGIN {
	FS = OFS = ","
	OFMT = "%.12g"
	has_rotlet = split(rotlet, at, ",")
}

function gather(mode, weight)
{
	psis[mode] += weight * psi
	slopes[mode] += weight * slope
	omegas[mode] += weight * omega
}

NR > 1 {
	x = $2; y = $3; psi = -$4; omega = $5; u = $6; v = $7
	r = sqrt(x * x + y * y)
	slope = (x * v - y * u) / r
	if (has_rotlet) {
		square = (x - at[1]) ^ 2 + (y - at[2]) ^ 2
		psi -= log(square) / 2
		slope -= (x * (x - at[1]) + y * (y - at[2])) / (r * square)
	}
	gather(0, 1)
	for (n = 1; n <= 3; n++) {
		gather("cos" n, 2 * cos(n * atan2(y, x)))
		gather("sin" n, 2 * sin(n * atan2(y, x)))
	}
}

function put(term, sum) { print name, term, sum / (NR - 1) }

function put_waves(wave,    b, c)
{
	b = r * omegas[wave 1] / 2
	c = r * (psis[wave 1] - r * slopes[wave 1] + b * r) / 2
	put("r " wave " θ", psis[wave 1] / r - b * log(r) - c / r ^ 2)
	put("r ln r " wave " θ", b)
	put(wave " θ/r", c)
	put(wave " 2θ", -r ^ 2 * omegas[wave 2] / 4)
	put(wave " 3θ/r", -r ^ 3 * omegas[wave 3] / 8)
}

END {
	c = omegas[0] / 4
	b = r * slopes[0] - 2 * c * r ^ 2
	put("1", psis[0] - b * log(r) - c * r ^ 2)
	put("ln r", b)
	put("r²", c)
	put_waves("cos")
	put_waves("sin")
}
