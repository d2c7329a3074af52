#!/bin/sh
# Builds the command line if need be, indexes the example texts, and shows some searches.
set -eu

cd -- "$(dirname -- "$0")"
index=$(mktemp -d)
trap 'rm -rf "$index"' EXIT

# Prints a command, and runs it.
show() {
  printf '\n$ substring'
  for word; do
    case $word in *[\ \\*?\(]*) printf " '%s'" "$word" ;; *) printf ' %s' "$word" ;; esac
  done
  printf '\n'
  ../bin/substring "$@" --index "$index"
}

show index corpus
show search -i wizard --include ferry.txt
show search Гарри --automaton --limit 4 --time
show search --ignore-accents -i -w -e cafe -e еж
show search -E '\d+(,\d{3})+'
show search Tamsin --format json
