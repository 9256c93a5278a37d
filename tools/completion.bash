# shellcheck shell=bash
# Bash completion for every cyl- tool. Options and their choices come from the tool's own --help.

_cylflow() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
	local pattern='^  (--[^ ]+) ?([^ ]*)' line words=
	local -A values=()

	while IFS= read -r line && [[ $line != Example:* ]]; do
		[[ $line =~ $pattern ]] && values[${BASH_REMATCH[1]}]=${BASH_REMATCH[2]}
	done < <("${1/#\~/$HOME}" --help 2>/dev/null)

	# Bash splits --option=value into three words.
	if [[ $word == = ]]; then
		word=
	elif [[ $before == = ]]; then
		before=${COMP_WORDS[COMP_CWORD - 2]}
	fi

	# An empty reply lets Bash offer file names. In a value, capitals stand for what is typed.
	case ${values[${before:-none}]:-} in
	'') [[ $word != -* ]] || words=${!values[*]} ;;
	*FILE* | NAME | PATTERN) ;;
	*)
		words=$(tr '|' '\n' <<<"${values[$before]}" | grep -x '[a-z][a-z0-9_-]*' || true)
		compopt +o default 2>/dev/null || true
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# Installed, this file has the name of each tool.
# shellcheck disable=SC2046 # one word a tool
complete -o default -F _cylflow "${BASH_SOURCE[0]##*/}" $(compgen -c cyl-)
