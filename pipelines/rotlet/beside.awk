# Sets rows of a case, a quantity and our value beside the book's, in the book's order.
# Usage: awk -f beside.awk ROWS... book.csv
BEGIN { FS = OFS = "," }

FILENAME != ARGV[ARGC - 1] {
	ours[$1, $2] = $3
	next
}

$1 == "case" { print $0, "ours" }

($1, $2) in ours { print $0, ours[$1, $2] }
