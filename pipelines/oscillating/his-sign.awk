# From the CSV of cyl-force, keeps cd and cl, and adds them as the thesis would have them: less
# 2 pi times the body's acceleration, which is -(2 pi frequency)^2 times its displacement.
BEGIN {
	FS = OFS = ","
	OFMT = "%.12g"
	pi = atan2(0, -1)
	excess = 2 * pi * (2 * pi * frequency) ^ 2
}

NR == 1 {
	for (i = 1; i <= NF; i++)
		at[$i] = i
	print "t,cd,cl,cd_his_sign,cl_his_sign"
	next
}

{
	cd = $at["cd"]
	cl = $at["cl"]
	print $at["t"], cd, cl, cd + excess * $at["x"], cl + excess * $at["y"]
}
