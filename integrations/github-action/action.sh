#!/usr/bin/env bash
# The steps of action.yml. Its inputs arrive as variables, so that no text of theirs is ever run.
set -euo pipefail
sources="$(cd "$(dirname "$0")/../.." && pwd)"

digest() {
    cd "$sources"
    local sum
    sum=$(find Cargo.* build.rs src crysl-* runtime rules -type f | LC_ALL=C sort | git hash-object --stdin-paths)
    echo "digest=$(git hash-object --stdin <<<"$sum")" >>"$GITHUB_OUTPUT"
}

install() {
    cargo install --locked --path "$sources" --root "$RUNNER_TEMP/crysl"
}

check() {
    local arguments=() line reports status=0 checker=${CRYSL_CHECKER:-$RUNNER_TEMP/crysl/bin/crysl}
    # Splits at white space and expands nothing, so that a pattern like com.google.* arrives whole.
    IFS=$' \t\r\n' read -r -d '' -a arguments <<<"${CRYSL_ARGS:-}" || true
    while IFS=$' \t\r' read -r line; do
        if [[ -n $line ]]; then arguments+=("--classpath=$line"); fi
    done <<<"${CRYSL_CLASSPATH:-}"
    if [[ ${CRYSL_RESOLVE:-} == true && " ${arguments[*]} " != *" --resolve "* ]]; then arguments+=(--resolve); fi
    # GitHub opens an alert for a suppressed result too. A prebuilt checker may be older than the flag.
    if [[ $("$checker" check --help) == *--omit-suppressed* ]]; then arguments+=(--omit-suppressed); fi
    arguments+=(--)
    local flags=${#arguments[@]}
    while IFS=$' \t\r' read -r line; do
        if [[ -n $line ]]; then arguments+=("$line"); fi
    done <<<"${CRYSL_PATHS:-}"
    if ((${#arguments[@]} == flags)) && ! grep -qs '^[[:space:]]*inputs[[:space:]]*=' crysl.toml; then
        arguments+=(.)
    fi

    reports=$(mktemp -d "$RUNNER_TEMP/crysl-reports.XXXXXX")
    "$checker" check --format github --report "sarif=$reports/crysl.sarif" \
        --report "html=$reports/crysl.html" --report "text=$reports/crysl.txt" "${arguments[@]}" || status=$?

    echo "exit-code=$status" >>"$GITHUB_OUTPUT"
    if [[ -f $reports/crysl.txt ]]; then
        printf 'sarif=%s\nhtml=%s\n' "$reports/crysl.sarif" "$reports/crysl.html" >>"$GITHUB_OUTPUT"
        # Indented, the report is a code block that nothing in it can end. A summary holds at most 1 MiB.
        {
            printf '### crysl: %s\n\n' "$(tail -n 1 "$reports/crysl.txt")"
            awk '{ size += length($0) + 5 } size < 200000 { print "    " $0 }' "$reports/crysl.txt"
        } >>"$GITHUB_STEP_SUMMARY"
    fi
    return "$status"
}

case "${1:-}" in
digest | install | check) "$1" ;;
*) echo "usage: $0 digest|install|check" >&2 && exit 2 ;;
esac
