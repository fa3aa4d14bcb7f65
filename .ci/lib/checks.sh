# Sourced by the tests in this folder: runs their checks and counts the failures.

passed=0 failed=0

# Runs a command, which stops at its first failure. What it prints is shown only then.
check() { # COMMAND...
    local output status
    set +e
    output=$(set -e; "$@" 2>&1)
    status=$?
    set -e
    if [ $status -eq 0 ]; then
        passed=$((passed + 1))
        echo "ok      $*"
    else
        failed=$((failed + 1))
        printf 'FAILED  %s\n%s\n' "$*" "$output"
    fi
}

sum_up() {
    echo "$passed passed, $failed failed"
    [ $failed -eq 0 ]
}

# Debian's Python, which has the modules that .ci/run installs.
python() { # SCRIPT ARGUMENTS...
    /usr/bin/python3 "$root/.ci/lib/$1" "${@:2}"
}
