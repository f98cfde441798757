
# Offers flags only after a dash, and leaves files to the shell, which knows how to quote them.
_hg2_complete() {
    local before=$3 offer offers=()
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
    _hg2 "$1" "$2" "$before"
    for offer in "${COMPREPLY[@]}"; do
        [[ $2 != -* && $offer == [-\<\[]* ]] || offers+=("$offer")
    done
    COMPREPLY=("${offers[@]}")
}
complete -F _hg2_complete -o bashdefault -o default hg2
