#!/bin/bash
# The report of cyl-check.
# shellcheck source=tests/harness.sh disable=SC2016
source "$(dirname "$0")/../harness.sh"

printf 't,cd\n1,1.23456789\n2,1\n' >table.csv
cyl-import table.csv >table

check 'as CSV it has every digit' '
	quiet cyl-check --expect cd@1=1.2,0.1 --csv table >report.csv
	[ "$(head -1 report.csv)" = quantity,got,expected,error,tolerance,verdict ]
	[ "$(cell got <report.csv)" = 1.23456789 ]'
refuses 'and a wrong value still fails' 1 '1 of 1 failed' 'cyl-check --expect cd@1=2,0.1 --csv table'
