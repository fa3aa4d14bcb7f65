# Sourced for each case, which runs in a shell of its own. Its first failing command ends it, and shows the logs in $work.
# The case's file defines tear_down, which stops what was started, and ends with "$@", which runs the case.
set -Eeuo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)

show_failure() {
    local depth=0
    echo "Failed: $BASH_COMMAND"
    while caller $depth; do depth=$((depth + 1)); done
}

end_case() {
    local status=$?
    trap - ERR
    set +e
    [ $status -eq 0 ] || tail -n 30 "$work"/*.log
    { tear_down; wait; } 2>/dev/null
    rm -rf "$work"
}

trap 'show_failure >&2' ERR
trap end_case EXIT
trap 'exit 143' TERM

# A build is a release's name, or "new" for this tree.
app_of() { # BUILD
    printenv "APP_$1"
}

# Debian's Python, which has the modules that .ci/run installs.
python() { # SCRIPT ARGUMENTS...
    /usr/bin/python3 "$root/.ci/lib/$1" "${@:2}"
}
