#!/usr/bin/env bash
# cyl-import on the layouts of other solvers, on restarted runs, and on files that mislead.
# shellcheck source=tests/harness.sh disable=SC2016
. "$(dirname "$0")/../harness.sh"

histories=$root/tests/data/histories

# values COLUMN: that column of the table on standard input, on one line.
values() {
	cyl-export --format csv | awk -F, -v name="$1" '
		NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i; next }
		{ printf "%s%s", (NR > 2 ? " " : ""), column ? $column : "absent" }'
}

# Every file there has the same times and lift.
for file in "$histories"/*; do
	check "${file##*/} gives its time, and cyl-psd finds its lift" '
		quiet cyl-import "$file" >table
		[ "$(values t <table)" = "0.5 1 1.5" ]
		lift=$(cyl-psd table | zcat | sed -n "s/^column = //p")
		[ "$(values "$lift" <table)" = "0.25 -0.5 0.75" ]
		cat "$file" "$file" | cyl-import --csv | cmp - <(cyl-import --csv "$file")'
done
check 'moments are summed like forces' '
	[ "$(cyl-import "$histories/openfoam-nested.dat" | values mz)" = "7 7 7" ]'

# wave FROM TO HEIGHT: rows of t, drag and a lift of frequency 0.2, every 0.25.
wave() {
	awk -v from="$1" -v to="$2" -v height="$3" 'BEGIN {
		for (t = from; t <= to; t += 0.25)
			printf "%g %.6e %.6e\n", t, 1.3, height * sin(0.4 * atan2(0, -1) * t) }'
}
foam() { echo '# Time Cd Cl' && wave "$@"; }
peak() { cyl-psd --peaks 1 "$@" | cyl-check --expect frequency=0.2,1e-6 --expect amplitude=1,1e-5; }

wave 0 60 1 >bare
foam 0 60 1 >named
check 'without D there is no Strouhal number' '
	[ "$(cyl-import named | cyl-psd --peaks 1 --csv | cell strouhal)" = nan ]
	cyl-import --dref 2 --uref 4 named | cyl-psd --peaks 1 | cyl-check --expect strouhal=0.1,1e-6'
check 'columns go by name in any case, or by number' '
	cyl-import --time TIME named | peak --column CL
	quiet cyl-import --time 1 bare | peak --column 3
	cyl-import --time 1 named | peak --column 3
	quiet cyl-import --names t,,cl bare | peak'
check 'a title of as many words as there are columns is no header' '
	{ echo At Re 100 && cat bare; } | cyl-import | peak --column 3'
check 'numbered columns are read back' '
	cyl-import --csv bare >numbered.csv
	quiet cyl-import --csv numbered.csv | cmp - numbered.csv'
says 'a nameless time is announced' 'column 1 has no name' 'cyl-import bare'
refuses 'a nameless lift is asked for' 1 'give --column with one of 2 3' \
	'cyl-import --time 1 bare | cyl-psd'
says 'the only signal is taken' 'report-0 is taken' \
	'awk "BEGIN { print \"n time report-0\" } { print NR, \$1, \$3 }" bare | cyl-import | peak'
refuses 'unless it is a drag' 1 'one of Cd$' 'printf "t Cd\n0 2\n1 1\n" | cyl-import | cyl-psd'
refuses 'a count is not taken for a time' 1 '--dt DT' 'printf "1 5\n2 6\n3 4\n" | cyl-import'
refuses "nor is SU2's clock" 1 '--dt DT' 'printf "Iteration,CL,Time(min)\n0,1,0.2\n" | cyl-import'
check 'nor a temperature' '[ "$(printf "T,Time\n300,1\n" | cyl-import | values t)" = 1 ]'
says 'milliseconds are pointed out' 'per ms' 'printf "t [ms],cl\n0,1\n" | cyl-import'
check "--dt counts SU2's steps, and keeps the last iteration of each" '
	printf "Time_Iter,Inner_Iter,CL\n4,0,9\n4,1,1\n5,0,9\n5,1,2\n" | cyl-import --dt 0.5 >table
	[ "$(values t <table) $(values CL <table)" = "2 2.5 1 2" ]'
check "Fortran's longest exponents have no letter" '
	printf "t cl\n0 -0.25-100\n1 1.0+101\n" | cyl-import |
		cyl-check --expect cl@0=-2.5e-101,0 --expect cl@1=1e101,0'
says 'numbers among text are pointed out' ':3: "NA" is not a number, so all of column cd' \
	'printf "t,cd\n0,1.3\n1,NA\n2,NA\n" | cyl-import'
refuses 'too many names' 1 '4 names' 'cyl-import --names t,a,b,c bare'
refuses 'a name twice' 1 'two columns named a' 'cyl-import --names t,a,a bare'
refuses 'a time that is missing' 1 ':3: the time' 'printf "t,cl\n0,1\n,2\n" | cyl-import'
refuses 'rows in reverse' 1 'falls at every row' 'tac bare | cyl-import --time 1'

mkdir 0 5 20
foam 0 4.75 1 >0/cl.dat && wave 5 8 9 >>0/cl.dat
foam 5 19.75 1 >5/cl.dat && wave 20 21 9 >>5/cl.dat
foam 20 60 1 >20/cl.dat
says 'the rows that restarts replace are counted' 'replace 18 earlier' 'cyl-import ./*/cl.dat'
check 'restarts join in order of time, from files or from cat' '
	cyl-import --csv named >whole.csv
	cyl-import --csv ./*/cl.dat | cmp - whole.csv
	cat {0,5,20}/cl.dat | cyl-import --csv | cmp - whole.csv'
for tool in cyl-stats 'cyl-psd --peaks 1'; do
	says "$tool points out a restart that is missing" 'no rows from t = 8 to 20' \
		'cyl-import {0,20}/cl.dat | $tool --from 0'
	check "but not outside its window" 'cyl-import {0,20}/cl.dat | quiet $tool --from 20'
done
check 'with --dt, files follow each other' '
	printf "cl\n1\n2\n" >two
	[ "$(cyl-import --dt 2 two two | values t)" = "0 2 4 6" ]'
check 'bodies do not replace each other' '
	[ "$(printf "t,body,cl\n1,1,5\n1,2,6\n" | cyl-import | values cl)" = "5 6" ]'
sed 's/Cd Cl/Cl Cd/' named >swapped
refuses 'files with other columns' 1 'named and swapped: .*different' 'cyl-import named swapped'
refuses 'or joined with them' 1 ':243: this header names other' 'cat named swapped | cyl-import'
check 'a last row that was cut anywhere is left out, with a warning' '
	for bytes in 2 4 5 9 14 16 26; do
		head -c "-$bytes" named | cyl-import --csv 2>said | cmp - <(sed "\$d" whole.csv)
		grep ":242: the last row is cut" said
	done
	head -c -1 named | quiet cyl-import --csv | cmp - whole.csv'
refuses 'but a word is no cut' 1 ':3: "abc"' 'printf "t,cl\n0,1\n1,abc" | cyl-import'

check 'names and cells like formulas stay text' '
	printf "t,=1+1,@cmd,+x,-y\n0,1,2,3,=A1\n" | cyl-import --csv | tr "\047" _ | xargs |
		grep -xF "t,_=1+1,_@cmd,_+x,_-y 0,1,2,3,_=A1"
	sed "s/Cl/=cmd()/" named | cyl-import | cyl-stats --csv | grep "^.=cmd(),"'

refuses 'a lone column with decimal commas is not read as two' 1 ':2: this may be one column' '
	printf "0,5\n1,05\n" | cyl-import --dt 1'
