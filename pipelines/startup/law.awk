# Adds to rows of re,t,cd the early drag 4 sqrt(2 pi/(Re t)) + 4 pi/Re, and cd over that.
BEGIN {
	FS = OFS = ","
	pi = atan2(0, -1)
	print "re,t,cd,law,cd_over_law"
}

{
	law = 4 * sqrt(2 * pi / ($1 * $2)) + 4 * pi / $1
	print $0, law, $3 / law
}
