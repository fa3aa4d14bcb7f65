# Real calls between network namespaces, through nftables NAT and firewalls. lib/network.sh draws the network.
# A case that takes a build has that release or this tree as the callee, at least.
source "$(dirname "$0")/../lib/network.sh"
source "$root/.ci/lib/services.sh"

## The programs

restart_server() {
    sleep 0.5
    kill_server
    start_server
    await server 'registered "alice"'
    await server 'registered "bob"'
}

# The cases count packets, and silence would send hardly any.
start_steady() { # HOST ROLE ARGUMENTS...
    [ -f "$work/steady.wav" ] || python sound.py make "$work/steady.wav" --seconds 10
    run "$@" --input "$work/steady.wav" --output "$work/$2.wav" --report "$work/$2.json" --stats "$work/$2.csv"
}

start_listener() { # HOST
    await server '^listening on'
    start_steady "$1" callee listen --name bob --server "${callee_server:-$server}" --once
    callee_pid=$!
    await callee '^registered as bob'
}

start_call() { # CALLER_HOST CALLEE_HOST SECONDS
    start_listener "$2"
    start_steady "$1" caller call bob --name alice --server $server --seconds "$3"
    caller_pid=$!
    await caller '[Ss]afety code'
    # A mishap that came before the other end had connected would count as its set-up time.
    await callee '[Ss]afety code'
}

# Waits for the call to end, and tests a Python expression about `report` on each end's report.
expect() { # PATH [EXPRESSION]
    await_hang_up
    /usr/bin/python3 - "$1" "${2:-True}" "$work"/calle[re].json <<'EOF'
import json, sys
path, expression, *files = sys.argv[1:]
reports = [json.load(open(file)) for file in files]
assert len(reports) == 2
for report in reports:
    assert report["path"] == path and report["setupMs"] < 2000 and report["received"]["packets"] > 50, report
    assert eval(expression), report
print(f"{path} after {max(report['setupMs'] for report in reports):.0f} ms,",
      f"{sum(report['received']['lost'] for report in reports)} packets lost")
EOF
}

# Counts and shares also pass when the sound stops early, so what each end played last must be what the other sent.
expect_recovery() { # PATH [EXPRESSION]
    expect "$@"
    python sound.py ends "$work/steady.wav" "$work"/calle[re].wav
}

# A call from a1 to b1 that must connect within 3 s, on these paths, and carry each end's sound to the other.
talk() { # CALLEE_BUILD SERVER CALLER_PATH CALLEE_PATH
    server=$2 exchange_noise new "$1"
    python reports.py path "$3" "$work/caller.json"
    python reports.py path "$4" "$work/callee.json"
    printf '%s and %s ' "$3" "$4"
    python reports.py connected 3000 "$work"/calle[re].json
}

## The cases

case_same_lan() {
    build_network
    start_call p1 p2 1
    expect direct
}

case_behind_one_nat() {
    build_network
    start_call a1 a2 1
    expect direct
}

case_two_nats() {
    build_network
    start_call a1 b1 1
    expect direct
}

case_symmetric_nats() {
    build_network fully-random
    start_call a1 b1 1
    expect relay
}

case_blocked_udp() {
    build_network
    block_udp p1 $server
    start_call p1 p2 1
    expect relay
}

# Both sit behind symmetric NATs, but share an IPv6 network, by which the callee also reaches the server.
case_ipv6() {
    build_network fully-random
    ip -n wan address add 2001:db8::1/64 dev lan nodad
    for host in a1 b1; do
        ip -n wan link add $host type veth peer name six netns $host
        ip -n wan link set $host master lan up
        ip -n $host address add 2001:db8::$host/64 dev six nodad
        ip -n $host link set six up
    done
    callee_server='[2001:db8::1]:7400' start_call a1 b1 1
    expect direct
}

case_direct_path_appears() {
    build_network
    block_udp p1 $server
    start_call p1 p2 4
    await caller '(relay'
    inside p1 nft delete table inet block
    expect_recovery direct
}

case_address_changes() {
    build_network
    start_call a1 b1 6
    ip -n nat-a address flush dev uplink
    ip -n nat-a address add 203.0.113.13/24 dev uplink
    expect_recovery direct 'report["received"]["packets"] > 0.5 * report["sent"]["packets"]'
}

case_server_restarts() {
    build_network
    start_call a1 b1 8
    restart_server
    expect_recovery direct 'report["received"]["lost"] == 0'
}

case_relay_restarts() {
    build_network fully-random
    start_call a1 b1 8
    restart_server
    expect_recovery relay 'report["received"]["packets"] > 0.3 * report["sent"]["packets"]'
}

case_independent_clients() {
    build_network
    start_listener b1
    inside a1 timeout 20 turnutils_stunclient -p 7400 $server >"$work/stun.log"
    grep -q 'reflexive addr: 203.0.113.11:' "$work/stun.log"
    inside a1 /usr/bin/python3 "$root/.ci/lib/ring.py" ws://$server:7400 bob
    echo "coturn read its address, Python rang a peer"
}

case_no_udp_at_one_end() { # BUILD
    build_network
    block_all_udp a1
    talk "$1" $server tcp relay
}

case_no_udp_at_both_ends() {
    build_network
    block_all_udp a1 b1
    talk new $server tcp tcp
}

case_udp_opens() {
    build_network
    block_all_udp a1
    start_call a1 b1 6
    await caller '(tcp'
    inside a1 nft delete table inet block
    expect_recovery direct
}

case_tcp_stalls() {
    build_network
    block_all_udp a1 b1
    start_call a1 b1 7
    stall nat-a 1
    # Not a count of packets, which are fewer when the chunks grow after a stall.
    expect_recovery tcp 'report["received"]["concealedPercent"] < 50'
}

case_tcp_relay_restarts() {
    build_network
    block_all_udp a1 b1
    start_call a1 b1 8
    restart_server
    expect_recovery tcp 'report["received"]["concealedPercent"] < 70'
}

# Nothing gets through from one second on, but for the connections to the server that are open.
case_cut_off_for_good() {
    build_network
    start_call a1 b1 6
    sleep 1
    block_all_udp a1 b1
    inside wan nft 'add table inet shut; add chain inet shut in { type filter hook input priority filter; }
        add rule inet shut in tcp flags syn drop'
    local pid status
    for pid in $caller_pid $callee_pid; do
        status=0
        wait "$pid" || status=$?
        [ $status = 1 ]
    done
    await caller 'was lost before the call ended'
    await callee 'was lost before the call ended'
    python reports.py outage 60 "$work"/calle[re].json
}

# The server is behind a router of its own, which maps port 8400 to it.
case_mapped_port() { # BUILD
    build_hosts fully-random
    add_nat nat-c 203.0.113.13 10.3.0.1 ''
    add_host c1 nat-c 10.3.0.2 10.3.0.1
    inside nat-c nft -f - <<EOF
flush chain ip router guard
table ip router {
    chain map_port { type nat hook prerouting priority dstnat; meta l4proto { tcp, udp } th dport 8400 dnat to 10.3.0.2:7400; }
}
EOF
    run c1 server server --public-udp-port 8400
    talk "$1" 203.0.113.13:8400 relay relay
}

case_nginx() { # BUILD
    build_hosts fully-random
    start_server --trusted-proxy 127.0.0.1
    start_nginx
    talk "$1" wss://$domain relay relay
    grep -q 'registered "caller" "203.0.113.11"' "$work/server.log"
    [ "$(status_of p1 /health)" = 200 ]
    [ "$(status_of p1 /metrics)" = 403 ]
}

case_nginx_and_no_udp() {
    build_hosts
    start_server --trusted-proxy 127.0.0.1
    start_nginx
    block_all_udp a1 b1
    talk new wss://$domain tcp tcp
}

case_nginx_without_server() {
    build_hosts
    start_nginx
    run p1 caller peers --server wss://$domain
    await caller 'the server behind it does not'
    echo "the proxy is not blamed"
}

# As in an office: a1 reaches nothing but the proxy on a2, which connects only to port 443.
case_http_proxy() {
    build_hosts
    start_server --trusted-proxy 127.0.0.1
    start_nginx
    start_http_proxy a2 10.1.0.3
    ip -n a1 route delete default
    # b1 cannot reach that proxy, and does without.
    inside nat-b nft 'add table inet far; add chain inet far out { type filter hook forward priority filter; }
        add rule inet far out ip daddr 10.1.0.3 reject'
    https_proxy=http://10.1.0.3:3128 talk new wss://$domain tcp relay
}

case_two_nodes() { # BUILD
    build_hosts fully-random
    start_two_nodes
    callee_server=203.0.113.22 talk "$1" 203.0.113.21 relay relay
}

case_two_nodes_and_no_udp() {
    build_hosts
    start_two_nodes
    block_all_udp a1 b1
    callee_server=203.0.113.22 talk new 203.0.113.21 tcp tcp
}

# Both ends start on p1, the name's first address.
case_node_dies() { # BUILD
    build_hosts fully-random
    start_two_nodes
    name_hosts 203.0.113.{21,22}' nodes'
    server=nodes app=$(app_of "$1") start_call a1 b1 8
    grep -q accepted "$work/server.log"
    sleep 0.5
    kill_server
    expect_recovery relay 'report["received"]["concealedPercent"] < 50'
}

# Debian gives a machine's own name the address 127.0.1.1, which no interface lists.
case_server_by_own_name() {
    build_network
    name_hosts '127.0.1.1 own-name'
    callee_server=own-name start_call p1 wan 1
    expect relay
}

case_address_added_later() {
    build_network fully-random
    await server '^listening on'
    ip -n wan address add 203.0.113.101/24 dev lan
    server=203.0.113.101 start_call a1 b1 1
    expect relay
}

# Three IPv4 addresses lose every packet, and the IPv6 one works.
case_dead_addresses() {
    build_network
    ip -n wan address add 2001:db8::1/64 dev lan nodad
    ip -n p1 address add 2001:db8::21/64 dev uplink nodad
    inside p1 nft 'add table ip dead; add chain ip dead out { type filter hook output priority filter; policy drop; }'
    name_hosts {203.0.113.{31,32,33},2001:db8::1}' many'
    await server '^listening on'
    start_steady p1 callee listen --name bob --server many
    await callee '^registered as bob'
    echo "registered over IPv6"
}

case_sound_is_marked() {
    build_network fully-random
    inside wan nft -f - <<EOF
table ip marks {
    counter from_clients {}
    counter from_relay {}
    chain in { type filter hook input priority filter; udp dport 7400 ip dscp ef counter name from_clients; }
    chain out { type filter hook output priority filter; udp sport 7400 ip dscp ef counter name from_relay; }
}
EOF
    start_call a1 b1 1
    expect relay
    [ "$(inside wan nft list counters | awk '$1 == "packets" && $2 > 100' | wc -l)" -eq 2 ]
}

"$@"
