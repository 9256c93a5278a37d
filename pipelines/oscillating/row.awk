# One case's row of results, with its header. Reads thesis.csv, cyl-stats at the thesis's time,
# cyl-stats at the end of the run, and cyl-wake --mode, in that order.
function put(heading, value)
{
	header = header "," heading
	row = row "," (value == "" ? "nan" : value)
}

function common_multiple(a, b,    m)
{
	if (!a || !b)
		return 0
	for (m = a; m % b; m += a)
		;
	return m
}

BEGIN {
	FS = ","
	PRINTED = 1; EARLY = 2; LATE = 3; WAKE = 4
}

FNR == 1 { file++; named = 0 }
/^#/ { next }
!named++ { split($0, column); next }
{
	for (i = 1; i <= NF; i++)
		cell[file, file == WAKE ? name : $1, column[i]] = $i
}

END {
	# The added mass can swamp the wake's share of either force, so both must repeat.
	repeat = common_multiple(cell[LATE, "cd", "repeat"] + 0, cell[LATE, "cl", "repeat"] + 0)
	locked = cell[WAKE, name, "locked"] + 0

	split(name, part, "-")
	put("motion", part[1])
	put("ratio", part[2])
	put("angle", part[3])
	put("lock_on", repeat ? "full" : locked ? "loose" : "none")
	split("cl_min cl_max cd_min cd_max cd_mean", quantities, " ")
	for (k = 1; k in quantities; k++) {
		quantity = quantities[k]
		split(quantity, part, "_")
		put(quantity, cell[EARLY, part[1], part[2]])
		put(quantity "_his_sign", cell[EARLY, part[1] "_his_sign", part[2]])
		put(quantity "_printed", cell[PRINTED, name, quantity])
	}
	put("cd_mean_late", cell[LATE, "cd", "mean"])
	put("repeat", repeat)
	put("locked", locked)
	put("mode", cell[WAKE, name, "mode"])
	put("mode_printed", cell[PRINTED, name, "mode"])
	put("periods", cell[WAKE, name, "periods"])
	put("periods_printed", cell[PRINTED, name, "periods"])
	print "case" header
	print name row
}
