# Puts two approximations beside the drag of an array, where they apply, in a table of cyl-summary:
# the series for a dilute array, and lubrication theory for a dense one.
BEGIN {
	FS = OFS = ","
	pi = atan2(0, -1)
}

NR == 1 {
	for (i = 1; i <= NF; i++)
		column[$i] = i
	print "solid_fraction,drag,permeability,dilute,dense,terms,boundary_error"
	next
}

{
	c = $column["solid_fraction"]
	dilute = 4 * pi / (-log(c) / 2 - 0.738 + c - 0.887 * c ^ 2 + 2.039 * c ^ 3)
	dense = 9 * pi / sqrt(8) * (1 - sqrt(4 * c / pi)) ^ -2.5
	print c, $column["drag"], $column["permeability"], (c < 0.35 ? dilute : "nan"),
		(c > 0.35 ? dense : "nan"), $column["terms"], $column["boundary_error"]
}
