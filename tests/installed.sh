# shellcheck shell=bash disable=SC2016
# What a user can do with an installed cylflow, for tests that have sourced harness.sh.
# shellcheck source=tests/examples.sh
. "${root:?}/tests/examples.sh"

# check_installation LABEL PREFIX: uses nothing of cylflow but what is under PREFIX.
check_installation() (
	prefix=$2
	export PATH=$prefix/bin:/usr/bin:/bin PKG_CONFIG_PATH=$prefix/lib/pkgconfig
	mkdir "$1" && cd "$1" || exit

	check "$1: the main job runs" '
		cyl-mesh --circle 1 | cyl-bc --re 100 | cyl-step --until 200 | tee run.cyl |
			cyl-force | cyl-psd --peaks 1 | cyl-check --expect strouhal=0.1641,0.0005'

	check "$1: the study of cylflow(7) works" '
		extract "$prefix/share/man/man7/cylflow.7" study
		sed -i "s|/usr/local|${prefix// /\\\\ }|; s/--until 200/--until 2/" study/Makefile
		make -C study -j2 RUN=nice
		grep ^cd, study/re100.stats.csv
		grep "</svg>" study/re200.omega.svg'

	check "$1: the filter of libcylflow(3) compiles and runs" '
		extract "$prefix/share/man/man3/libcylflow.3" filter
		eval "cc -Wall -Wextra -Werror filter/cyl-peak.c $(pkg-config --cflags --libs cylflow)"
		cyl-select --last run.cyl | cyl-dump --kind wall --array omega >omega
		top=$(xargs -n 1 <omega | sed s/^-// | sort -g | tail -n 1)
		near "$(./a.out --csv run.cyl | cell omega)" "$top" 1e-9
		[ "cyl-mesh (cylflow) $(pkg-config --modversion cylflow)" = "$(cyl-mesh --version)" ]'

	check "$1: pkg-config names all that any part of the library needs" '
		for header in "$prefix"/include/cylflow/*.h; do
			echo "#include <cylflow/${header##*/}>"
		done >whole.c
		echo "int main(void) { return 0; }" >>whole.c
		eval "cc whole.c -Wl,--whole-archive \"\$prefix/lib/libcylflow.a\" \
			-Wl,--no-whole-archive $(pkg-config --cflags --libs cylflow)"'

	check "$1: every tool has its page and its completion" '
		for source in "$root"/tools/cyl-*.c; do
			tool=$(basename "$source" .c)
			[ -x "$prefix/bin/$tool" ]
			[ -s "$prefix/share/man/man1/$tool.1" ]
			PATH= "$BASH" -c ". \"\$0/$tool\" && complete -p $tool" \
				"$prefix/share/bash-completion/completions"
		done'
)
