# The rows of a case, in the book's units, from the CSV of cyl-force, cyl-force --far and cyl-wall.
# Usage: awk -v name=CASE -f loads.awk TABLES...
BEGIN {
	FS = OFS = ","
	OFMT = "%.12g"
	unit = 4 * atan2(0, -1)
}

FNR == 1 { table = $3; next }

table == "fx" {
	print name, "F" $2, $3 / unit
	print name, "M" $2, $5 / unit
}

table == "far_spin" { print name, "far_u", $1 + 0 }

table == "angle" { print name, "psi" $2, $9 + 0 }
