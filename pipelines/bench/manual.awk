# Copies a manual page. A display whose comment ends "the output of the part NAME" is replaced by
# that part's table, if the folder has one. Usage: awk -v folder=FOLDER -f manual.awk PAGE

/^\.Ed/ { replaced = 0 }
!replaced { print }
/^\.Bd/ && path != "" {
	while ((getline line <path) > 0) {
		if (sub(/^  /, "", line)) {
			print line
			replaced = 1
		}
	}
}
{ path = /the output of the part [a-z]+$/ ? folder "/" $NF ".txt" : "" }
