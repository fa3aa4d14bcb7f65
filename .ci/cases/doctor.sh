# intercom doctor on machines that have something wrong with them, in the namespaces of lib/network.sh.
source "$(dirname "$0")/../lib/network.sh"

examine() { # HOST LOG OPTION...
    run "$1" "$2" doctor --input none --output none "${@:3}"
    wait $!
}

case_paths() {
    build_network
    examine a1 open --server $server
    grep -q '^ok *UDP .*through a NAT' "$work/open.log"
    block_all_udp b1
    examine b1 blocked --server $server && return 1
    grep -A 1 '^FAIL *UDP' "$work/blocked.log" | grep -q 'UDP port 7400'
    grep -q '^ok *TCP tunnel' "$work/blocked.log"
    grep -q '203\.0\.113' "$work/open.log" "$work/blocked.log" && return 1
    echo "each path is judged by itself"
}

# The machine has only loopback, and its user a cache folder and a temporary one that nothing else has used.
case_missing_library_and_what_is_unpacked() {
    ip netns add alone
    ip -n alone link set lo up
    mount --bind /dev/null "$(ldconfig -p | awk '$1 == "libXtst.so.6" && !seen++ { print $NF }')"
    mkdir "$work/tmp"
    export XDG_CACHE_HOME=$work/cache INTERCOM_JAVA_OPTS=-Djava.io.tmpdir=$work/tmp
    DISPLAY=:0 examine alone desktop --output "Ann's headset" && return 1
    grep -A 1 '^FAIL .*the window: libXtst.so.6' "$work/desktop.log" | grep -q 'apt install libxtst6$'
    grep -q '^FAIL *loudspeaker' "$work/desktop.log"
    grep -q "Ann\|$work" "$work/desktop.log" && return 1
    unpacked() { find "$work/cache" "$work/tmp" -type f -printf '%f %i %T@\n' | sort; }
    local first
    first=$(unpacked)
    DISPLAY='' examine alone station
    [ "$(unpacked)" = "$first" ]
    [ "$(find "$work/cache/intercom" -type f -printf '%f\n' | LC_ALL=C sort | xargs)" = 'libSDL3.so libjnidispatch.so liblwjgl.so' ]
    [ -z "$(ls "$work/tmp")" ]
    echo "named, and unpacked once"
}

"$@"
