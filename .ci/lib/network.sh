# Sourced by the tests that make real calls: hosts in network namespaces, and programs on them.
# Needs root, iproute2 and nftables. Sourcing it starts the script afresh in namespaces of its own.
#
#   a1, a2 -- 10.1.0.0/24 -- nat-a --+
#                                    +-- wan, 203.0.113.0/24 and 2001:db8::/64 -- the server, p1, p2
#   b1 ------ 10.2.0.0/24 -- nat-b --+

# The script's own network has no way out, and its namespaces vanish with it.
if [ -z "${NETWORK_ISOLATED:-}" ]; then
    NETWORK_ISOLATED=1 exec unshare --net --mount bash "$0" "$@"
fi
# shellcheck source=.ci/lib/case.sh
source "$(dirname "${BASH_SOURCE[0]}")/case.sh"
mkdir -p /run/netns
mount -t tmpfs none /run/netns

server=203.0.113.100 # The second address of its interface: replies must come from the one that was asked.
export INTERCOM_HOME=$work/home

## The network

inside() { ip netns exec "$@"; }

add_bridge() { # NAMESPACE ADDRESS
    ip -n "$1" link add lan type bridge
    ip -n "$1" address add "$2/24" dev lan
    ip -n "$1" link set lan up
}

add_host() { # NAME NAMESPACE_OF_BRIDGE ADDRESS GATEWAY
    ip netns add "$1"
    ip -n "$2" link add "$1" type veth peer name uplink netns "$1"
    ip -n "$2" link set "$1" master lan up
    ip -n "$1" address add "$3/24" dev uplink
    ip -n "$1" link set lo up
    ip -n "$1" link set uplink up
    ip -n "$1" route add default via "$4"
}

# Like a home router, it lets in only replies. FLAGS "fully-random" makes it symmetric: a new port for each destination.
add_nat() { # NAME PUBLIC_ADDRESS PRIVATE_ADDRESS FLAGS
    add_host "$1" wan "$2" 203.0.113.1
    add_bridge "$1" "$3"
    inside "$1" sh -c 'echo 1 >/proc/sys/net/ipv4/ip_forward'
    inside "$1" nft -f - <<EOF
table ip router {
    chain translate { type nat hook postrouting priority srcnat; oifname uplink masquerade $4; }
    chain guard { type filter hook prerouting priority filter; iifname uplink ct state new drop; }
}
EOF
}

build_hosts() { # [NAT_FLAGS]
    ip netns add wan
    ip -n wan link set lo up
    add_bridge wan 203.0.113.1
    ip -n wan address add $server/24 dev lan
    add_nat nat-a 203.0.113.11 10.1.0.1 "${1:-}"
    add_nat nat-b 203.0.113.12 10.2.0.1 "${1:-}"
    add_host a1 nat-a 10.1.0.2 10.1.0.1
    add_host a2 nat-a 10.1.0.3 10.1.0.1
    add_host b1 nat-b 10.2.0.2 10.2.0.1
    add_host p1 wan 203.0.113.21 203.0.113.1
    add_host p2 wan 203.0.113.22 203.0.113.1
}

build_network() { # [NAT_FLAGS]
    build_hosts "$@"
    start_server
}

block_udp() { # HOST EXCEPT_TO
    inside "$1" nft -f - <<EOF
table inet block {
    chain out { type filter hook output priority filter; ip daddr $2 accept; meta l4proto udp drop; }
}
EOF
}

block_all_udp() { # HOST...
    local host
    for host in "$@"; do
        inside "$host" nft -f - <<EOF
table inet block {
    chain out { type filter hook output priority filter; meta l4proto udp drop; }
    chain in { type filter hook input priority filter; meta l4proto udp drop; }
}
EOF
    done
}

# Loses all of the host's packets for a while, at its router, so that TCP has to find out for itself.
stall() { # NAT SECONDS
    inside "$1" nft 'add table inet stall; add chain inet stall lose { type filter hook forward priority filter; policy drop; }'
    sleep "$2"
    inside "$1" nft delete table inet stall
}

# Gives every host this /etc/hosts, until the next one. Only the script's own mounts change.
name_hosts() { # LINE...
    printf '%s\n' '127.0.0.1 localhost' "$@" >"$work/hosts"
    [ /etc/hosts -ef "$work/hosts" ] || mount --bind "$work/hosts" /etc/hosts
}

tear_down() {
    for namespace in $(ip netns list | cut -d ' ' -f 1); do
        ip netns pids "$namespace" | xargs -r kill -KILL 2>/dev/null || true
        ip netns delete "$namespace"
    done
    rm -f "$work"/*.log "$work"/*.json
}

## The programs

# Starts the build in $app, by default this tree's, and has it read the pipe in $keyboard. The arguments are those of ./intercom.
run() { # HOST LOG ARGUMENTS...
    : >"$work/$2.log"
    # What ./intercom starts, without the chance of a rebuild in a place that has no network.
    ip netns exec "$1" sh "${app:-$root/client/target/app}/bin/intercom" "${@:3}" <>"${keyboard:-/dev/null}" >>"$work/$2.log" 2>&1 &
}

await() { # LOG PATTERN
    for _ in {1..300}; do
        grep -q "$2" "$work/$1.log" && return
        sleep 0.1
    done
    echo "The $1 never printed '$2'."
    return 1
}

start_server() { # [OPTION...]
    app=${server_app:-} run wan server server "$@"
    server_pid=$!
}

kill_server() {
    kill -KILL $server_pid
    wait $server_pid 2>/dev/null || true
}

await_hang_up() {
    for pid in $caller_pid $callee_pid; do
        timeout 30 tail --pid=$pid -s 0.1 -f /dev/null
        wait $pid
    done
}

start_speaker() { # BUILD HOST ROLE SEED ARGUMENTS...
    python sound.py make "$work/$3-sent.wav" --seconds 2 --seed "$4"
    # The long buffer rides out the stalls of a busy machine.
    INTERCOM_HOME=$work/$3 app=$(app_of "$1") run "$2" "$3" "${@:5}" --name "$3" --buffer 250 \
        --input "$work/$3-sent.wav" --output "$work/$3.wav" --report "$work/$3.json"
}

# A whole call from a1 to b1, in which each end must hear what the other sent.
exchange_noise() { # CALLER_BUILD CALLEE_BUILD
    await server '^listening on'
    start_speaker "$2" b1 callee 2 listen --once --server "${callee_server:-$server}"
    callee_pid=$!
    await callee '^registered as callee'
    start_speaker "$1" a1 caller 1 call callee --server "$server"
    caller_pid=$!
    await_hang_up
    python sound.py heard "$work/caller-sent.wav" "$work/callee.wav" "$work/callee-sent.wav" "$work/caller.wav"
}
