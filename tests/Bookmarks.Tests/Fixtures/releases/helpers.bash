# Loaded before each script of a transcript.
set -o pipefail

# Prints TEXT if stdin has any. For help and messages, whose wording is no contract.
prose() {
    if [[ -n $(cat) ]]; then echo TEXT; fi
}

# Keeps only the paths of a text for people, each once.
paths() {
    grep -oE "(~|$HOME)/[[:alnum:]_./-]*[[:alnum:]]" | awk '!seen[$0]++'
}

# Hides the scores that zoxide's format puts before each path, and keeps the width of their column.
scores() {
    sed -E 's/^[ 0-9]{3}[0-9]\.[0-9] /SCORE  /'
}

# N DIR... Creates the folders, and visits them in turn N times.
visits() {
    local turns=() turn
    mkdir -p "${@:2}"
    for ((turn = 0; turn < $1; turn++)); do turns+=("${@:2}"); done
    bm visit "${turns[@]}"
}

# WORD DIR. Teaches the word, as a choice in the picker does.
chosen() {
    printf 'bookmarks-export\t1\ndestination\t%s\t~/%s\tchosen\t2\t%s\nend\n' "$1" "$2" "$(date +%s)" | bm import bookmarks - >/dev/null
}

# Puts the zoxide stand-in on PATH.
zoxide_on_path() {
    mkdir -p ~/.links
    ln -sf "$(command -v bm)" ~/.links/zoxide
    PATH=~/.links:$PATH
}

# SHELL LINE... Replaces the rc file of bash, zsh or fish.
rc() {
    local -A files=([bash]=.bashrc [zsh]=.zshrc [fish]=.config/fish/config.fish)
    mkdir -p ~/.config/fish ~/.local/share/fish/generated_completions
    printf '%s\n' "${@:2}" >~/"${files[$1]}"
}

# SHELL LINE... Gives the lines to a new interactive shell, which reads its rc file. It has no terminal, and its prompts and
# messages go to stderr.
typed() {
    local -A flags=([bash]='-i' [zsh]='-d -i -s' [fish]='-i')
    # shellcheck disable=SC2086
    printf '%s\n' "${@:2}" | env -u BM_SESSION TERM=dumb setsid -w "$1" ${flags[$1]}
}

# Prints the functions for the user that a new interactive bash has.
commands() {
    typed bash 'compgen -A function' | awk '!/^_/' | xargs
}

# Prints the keys that a new interactive bash has bound to a macro or a command.
keys() {
    typed bash 'bind -s; bind -X' | awk -F '"' '/^"/ && $2 !~ /^\\C-x/ { print $2 }' | sort -u | paste -sd ' '
}
