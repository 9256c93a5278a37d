# Writes the examples of a manual page or a Markdown file into a folder, as NUMBER.quick,
# NUMBER.slow, or a file that the page names. Usage: awk -v folder=FOLDER -f examples.awk PAGE
#
# An example is a literal display, or an sh block, in which a command is a cyl- tool. A comment on
# the line before it, .\" example: MARK or <!-- example: MARK -->, changes what is done with it:
#
#	slow			it takes over three seconds, so only make validate runs it
#	file NAME		it is not run, but saved as NAME for the examples to use
#	not run, REASON		it needs something that the page cannot give

function unescape(text) {
	gsub(/\\&/, "", text)
	gsub(/\\-/, "-", text)
	gsub(/\\\(aq/, "'", text)
	gsub(/\\\(dq/, "\"", text)
	gsub(/\\e/, "\\", text)
	return text
}

function finish(    name) {
	if (mark ~ /^file /)
		name = substr(mark, 6)
	else if (mark == "slow" || (mark == "" && body ~ /(^|\n|[|;(]) *cyl-[a-z]+[ \n]/))
		name = sprintf("%04d.%s", start, mark == "" ? "quick" : mark)
	else if (mark != "" && mark !~ /^not run, ./) {
		print FILENAME ":" start ": unknown mark: " mark >"/dev/stderr"
		exit 1
	}
	if (name != "")
		printf "%s", body >(folder "/" name)
	start = 0
	body = mark = ""
}

start && /^(\.Ed|```)$/ { finish(); next }
start { body = body (FILENAME ~ /\.md$/ ? $0 : unescape($0)) "\n"; next }
/^\.Bd .*-literal/ || /^```(sh|bash)$/ || (/^```/ && mark != "") { start = FNR; next }
{ mark = sub(/^(\.\\"|<!--) example: /, "") ? $0 : ""; sub(/ *-->$/, "", mark) }
