# A symmetric four-digit NACA section of chord 1, with its blunt trailing edge, in Selig's order.
# Give it -v thickness=0.12.
BEGIN {
	points = 200
	for (i = 0; i <= points; i++) {
		x = (1 + cos(2 * atan2(0, -1) * i / points)) / 2
		y = 0.2969 * sqrt(x) - 0.1260 * x - 0.3516 * x^2 + 0.2843 * x^3 - 0.1015 * x^4
		printf "%.12f %.12f\n", x, (2 * i < points ? 5 : -5) * thickness * y
	}
}
