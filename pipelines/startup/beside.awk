# Sets our drag beside published.csv. Reads that, then rows of re,t,cd.
BEGIN {
	FS = OFS = ","
	print "re,t,cd,published,source"
}

NR == FNR {
	if (!/^#/)
		published[$2, $3] = $4 OFS $1
	next
}

($1, $2) in published { print $0, published[$1, $2] }
