# shellcheck shell=bash
# The examples of the README and the manual, for tests that have sourced harness.sh.
# examples.awk says what an example is, and how to mark one.

# extract PAGE FOLDER
extract() {
	mkdir -p "$2" && awk -v folder="$2" -f "${root:?}/tests/examples.awk" "$1"
}

# run_example FILE: every command succeeds, though head(1) may cut a pipe short.
run_example() {
	cat "$1"
	bash -E -o pipefail -c 'trap "[ \$? = 141 ] || exit 1" ERR; . "./$0"; exit 0' "$1" >/dev/null
}

# check_examples quick|slow: runs each page's examples in order, in a folder that starts empty.
# With "slow" it takes the pages that have a slow example, and runs their quick ones too.
check_examples() {
	local page name example
	# The Python that has Debian's NumPy comes before any other.
	PATH=$(dirname "$(command -v cyl-mesh)"):/usr/bin:$PATH
	for page in "$root"/README.md "$root"/man/*.[1-7]; do
		name=${page##*/}
		extract "$page" "$name" || echo "not ok - the marks of $name"
		[ "$1" = quick ] || compgen -G "$name/*.slow" >/dev/null || continue
		for example in "$name"/[0-9]*; do
			[[ $example == *.quick || $example == *."$1" ]] || continue
			check "$name, line $((10#$(basename "${example%.*}")))" \
				"cd $name; run_example ${example##*/}"
		done
	done
}
