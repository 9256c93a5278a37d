# Appends the paper's value of a quantity to rows that begin with the Reynolds number.
# Usage: awk -v quantity=NAME -v header=COLUMNS -f beside.awk paper.csv ROWS...
BEGIN {
	FS = OFS = ","
	print header, "printed"
}

NR == FNR {
	if ($1 == quantity)
		printed[$2] = $3
	next
}

{ print $0, printed[$1] }
