# Sets rows of a case, a quantity and our value beside the printed ones, in their order.
# Usage: awk -f beside.awk ROWS... PRINTED.csv
BEGIN { FS = OFS = "," }

FILENAME != ARGV[ARGC - 1] {
	ours[$1, $2] = $3
	next
}

$1 == "case" { print $0, "ours" }

($1, $2) in ours { print $0, ours[$1, $2] }
