# Real rooms between network namespaces, through NAT, across two server nodes, and beside release 1.
source "$(dirname "$0")/../lib/network.sh"
source "$root/.ci/lib/services.sh"
source "$root/.ci/lib/members.sh"

old=$(app_of 1)
quiet=(--input none --output none)

expect_paths() { # NAME PEER:PATH...
    /usr/bin/python3 - "$work/$1.json" "${@:2}" <<'END'
import json, sys
file, *wanted = sys.argv[1:]
legs = json.load(open(file))["peers"]
assert sorted(f"{leg['peer']}:{leg['path']}" for leg in legs) == wanted, legs
assert all(leg["received"]["packets"] > 50 for leg in legs), legs
END
}

## The cases

case_one_is_killed() {
    build_network
    join ann p1; join bob p2; join cyd a1; join dan b1
    await_legs ann bob cyd dan
    sleep 3
    kill -KILL "${pid[bob]}"
    wait "${pid[bob]}" 2>/dev/null || true
    for name in ann cyd dan; do await $name '^bob left'; done
    leave ann cyd dan
    for name in ann cyd dan; do expect_heard $name "ann bob cyd dan" "ann cyd dan"; done
    expect_heard bob "ann bob cyd dan"
    expect_paths ann bob:direct cyd:direct dan:direct
    echo "each heard the other three, and then the other two"
}

# The others are behind ordinary routers: a symmetric NAT can still reach a public address directly.
case_symmetric_nat() {
    build_network
    add_nat nat-c 203.0.113.13 10.3.0.1 fully-random
    add_host c1 nat-c 10.3.0.2 10.3.0.1
    join ann a1; join bob a2; join cyd c1; join dan b1
    await_legs ann bob cyd dan
    leave ann bob cyd dan
    expect_paths ann bob:direct cyd:relay dan:direct
    expect_paths bob ann:direct cyd:relay dan:direct
    expect_paths cyd ann:relay bob:relay dan:relay
    expect_paths dan ann:direct bob:direct cyd:relay
    for name in ann bob cyd dan; do expect_heard $name "ann bob cyd dan"; done
    echo "three legs relayed, three direct"
}

case_port_range() {
    build_network
    inside p1 nft -f - <<END
table inet firewall {
    chain in { type filter hook input priority filter; udp dport 5000-5007 accept; meta l4proto udp drop; }
}
END
    join ann p1 --udp-port 5000; join bob p2; join cyd a1
    await_legs ann bob cyd
    leave ann bob cyd
    expect_paths ann bob:direct cyd:direct
    echo "direct through the ports that were opened"
}

case_server_restart() {
    build_network
    join ann a1; join bob b1
    await_legs ann bob
    kill_server
    start_server
    join cyd p1
    await_legs ann bob cyd
    leave ann bob cyd
    expect_paths ann bob:direct cyd:direct
    expect_heard ann "ann bob cyd"
    echo "the leg went on, and a third member found the room"
}

case_two_nodes() {
    build_hosts fully-random
    start_two_nodes
    join ann a1 --server 203.0.113.21; join bob b1 --server 203.0.113.22; join cyd a2 --server 203.0.113.22
    await_legs ann bob cyd
    leave ann bob cyd
    expect_paths ann bob:relay cyd:direct
    expect_heard ann "ann bob cyd"
    echo "one room on two nodes, with a leg relayed between them"
}

case_old_server() {
    server_app=$old build_network
    join ann p1
    wait "${pid[ann]}" && return 1
    grep -o 'This server.*newer version' "$work/ann.log"
}

case_old_client() {
    build_network
    await server '^listening on'
    app=$old run p2 bob listen --name bob --server $server "${quiet[@]}"
    await bob '^registered as bob'
    touch "$work"/{ann,cyd}.log
    # Bob can neither be asked into a room, nor can a call with him become one.
    { await ann '^in room'; echo add bob; await ann 'newer version'; echo hangup; } | type_into ann join kitchen
    { await cyd '^connected'; echo add ann; await cyd 'newer version'; sleep 1; echo hangup; } | type_into cyd call bob
    grep -q 'bob has an older.*newer version' "$work/cyd.log"
    grep -o 'bob has an older.*newer version' "$work/ann.log"
}

type_into() { # NAME ARGUMENTS...
    inside p1 sh "$(app_of new)/bin/intercom" "${@:2}" --name "$1" --server $server "${quiet[@]}" >"$work/$1.log" 2>&1
}

"$@"
