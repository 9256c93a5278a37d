# Sets results.csv, or one row of it, beside the thesis's values, as Markdown.
function extremes(force, suffix)
{
	return sprintf("%.2f, %.2f", $at[force "_min" suffix], $at[force "_max" suffix])
}

# A mode and its period, as 2P/3T. A wake that keeps its own time has, say, 2S/≈0.47T.
function cycle(mode, periods, is_locked)
{
	if (mode !~ /[SP]/)
		return mode
	if (!is_locked)
		return sprintf("%s/≈%.2gT", mode, periods)
	return mode "/" (periods == 1 ? "" : periods) "T"
}

function note_forces(motion,    along, other)
{
	along = motion == "cross" ? "cl" : "cd"
	other = motion == "cross" ? "cd" : "cl"
	if (!(motion in forces))
		forces[motion] = "| case | " along " | with his sign | printed | " other " | printed |" \
			" mean cd | printed | late |\n|---|---|---|---|---|---|---|---|---|\n"
	forces[motion] = forces[motion] sprintf("| %s | %s | %s | %s | %s | %s | %.2f | %.2f | %.2f |\n",
		$at["case"], extremes(along), extremes(along, "_his_sign"), extremes(along, "_printed"),
		extremes(other), extremes(other, "_printed"),
		$at["cd_mean"], $at["cd_mean_printed"], $at["cd_mean_late"])
}

# Appends a value to the list of that name, unless it is there already.
function enlist(list, value)
{
	if (!seen[list, value]++)
		item[list, ++size[list]] = value
}

function print_modes(motion,    r, a, angles, head, rule, line)
{
	angles = motion " angles"
	for (a = 1; a <= size[angles]; a++) {
		head = head " " item[angles, a] "° |"
		rule = rule "---|"
	}
	print "| f/f0 |" head "\n|---|" rule
	for (r = 1; r <= size[motion]; r++) {
		line = "| " item[motion, r] " |"
		for (a = 1; a <= size[angles]; a++)
			line = line " " modes[motion, item[motion, r], item[angles, a]] " |"
		print line
	}
}

BEGIN { FS = "," }

NR == 1 {
	for (i = 1; i <= NF; i++)
		at[$i] = i
	next
}

{
	motion = $at["motion"]
	enlist("motions", motion)
	enlist(motion, $at["ratio"])
	enlist(motion " angles", $at["angle"])
	modes[motion, $at["ratio"], $at["angle"]] = \
		cycle($at["mode"], $at["periods"], $at["locked"] + 0) \
		($at["repeat"] ? " **" $at["repeat"] "**" : "") \
		" (" cycle($at["mode_printed"], $at["periods_printed"], 1) ")"
	if ($at["cd_mean_printed"] != "nan")
		note_forces(motion)
}

END {
	for (m = 1; m <= size["motions"]; m++) {
		motion = item["motions", m]
		print "Modes of `" motion "`: ours, **the forces' repeat** if any, and (the thesis's).\n"
		print_modes(motion)
		print ""
		if (motion in forces)
			print "Forces of `" motion "`: least and greatest, and the mean drag.\n\n" forces[motion]
	}
}
