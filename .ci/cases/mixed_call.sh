# Real calls with a release or this tree as caller, callee and server.
source "$(dirname "$0")/../lib/network.sh"

call() { # PATH NAT_FLAGS CALLER CALLEE SERVER
    server_app=$(app_of "$5") build_network "$2"
    exchange_noise "$3" "$4"
    python reports.py path "$1" "$work/caller.json" "$work/callee.json"
    if [ "$3" != new ]; then python reports.py keeps "$work/caller.json" "$work/callee.json"; fi
    if [ "$4" != new ]; then python reports.py keeps "$work/callee.json" "$work/caller.json"; fi
}

case_direct() { # CALLER CALLEE SERVER
    call direct '' "$@"
}

case_relay() { # CALLER CALLEE SERVER
    call relay fully-random "$@"
}

"$@"
