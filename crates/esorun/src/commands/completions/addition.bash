
_esorun_with_files() {
    local word=$2 previous=$3
    local -a words=("${COMP_WORDS[@]}")
    local -i at=COMP_CWORD
    # Bash splits `--lang=tapium` into three words. Some options take a value only after `=`.
    if [[ $previous == = ]]; then
        previous=${words[at - 2]}
    elif [[ ${words[at]} != = && ($previous == --trace || $previous == --warn) ]]; then
        previous=
    fi
    # Without a command, the arguments are those of `run`.
    case ${words[1]} in
        @COMMANDS@) ;;
        *) ((at > 1)) && words=("${words[0]}" run "${words[@]:1}") at=at+1 ;;
    esac
    local -a COMP_WORDS=("${words[@]}")
    local COMP_CWORD=$at
    _esorun "$1" "$word" "$previous"
    [[ $word == -* ]] && return

    # Options would stand in the way of files, which bash offers when nothing else is.
    local -a offered=("${COMPREPLY[@]}")
    local each
    COMPREPLY=()
    for each in "${offered[@]}"; do
        [[ $each == -* ]] || COMPREPLY+=("$each")
    done
    if ((at == 1 && ${#COMPREPLY[@]} > 0)); then
        compopt -o filenames 2>/dev/null
        while IFS= read -r each; do COMPREPLY+=("$each"); done < <(compgen -f -- "$word")
    fi
}

complete -F _esorun_with_files -o bashdefault -o default esorun
