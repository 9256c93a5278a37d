# From two CSVs of cyl-wall with the same rows, prints for each time the largest differences in
# pressure and in vorticity, relative to the largest values in the first.
function raise(list, t, value)
{
	value = value < 0 ? -value : value
	if (value > list[t])
		list[t] = value
}

BEGIN { FS = OFS = "," }

FNR == 1 {
	for (i = 1; i <= NF; i++)
		at[$i] = i
	next
}

NR == FNR {
	p[FNR] = $at["p"]
	omega[FNR] = $at["omega"]
	next
}

{
	t = $at["t"]
	if (t != times[count])
		times[++count] = t
	raise(p_size, t, p[FNR])
	raise(p_gap, t, p[FNR] - $at["p"])
	raise(omega_size, t, omega[FNR])
	raise(omega_gap, t, omega[FNR] - $at["omega"])
}

END {
	for (k = 1; k <= count; k++) {
		t = times[k]
		print name, t, p_gap[t] / p_size[t], omega_gap[t] / omega_size[t]
	}
}
