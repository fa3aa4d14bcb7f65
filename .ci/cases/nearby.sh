# Finding a server by mDNS, between the network namespaces of lib/network.sh, which no packet leaves.
source "$(dirname "$0")/../lib/network.sh"
source "$root/.ci/lib/services.sh"

quiet=(--input none --output none)

advertise() { # HOST LOG NAME [OPTION...]
    run "$1" "$2" server --advertise --advertise-name "$3" "${@:4}"
    server_pid=$!
    await "$2" ' advertised '
}

# Runs a command to its end, and passes on its status.
finish() { # HOST LOG ARGUMENTS...
    run "$@"
    wait $!
}

# Avahi and its bus get a /run of their own, so that they meet nothing of this machine's.
browse_with_avahi() { # HOST
    inside "$1" unshare --mount bash -ec '
        mount -t tmpfs none /run
        mkdir /run/dbus
        dbus-daemon --system
        avahi-daemon --daemonize --no-chroot --no-drop-root --no-rlimits
        exec stdbuf -oL avahi-browse --resolve --parsable _intercom._tcp' >"$work/avahi.log" 2>&1 &
}

move() { # HOST ADDRESS
    ip -n "$1" address flush dev uplink scope global
    ip -n "$1" address add "$2/24" dev uplink
}

## The cases

# The time is that of the whole command, with Java's start. The best of three leaves room for a busy machine to stall.
case_found_in_time() {
    build_hosts
    advertise a1 server Kitchen
    sleep 3 # It has stopped repeating its announcement, so the client must ask.
    local times=() start
    for _ in 1 2 3; do
        start=$(date +%s%3N)
        finish a2 caller peers --server auto
        times+=($(($(date +%s%3N) - start)))
    done
    finish a1 caller peers --server auto
    echo "found and asked in ${times[*]} ms"
    [ "$(printf '%s\n' "${times[@]}" | sort -n | head -n 1)" -le 3000 ]
}

case_avahi_sees_it() {
    build_hosts
    advertise a1 server 'Zoë 🎵 v1.2'
    browse_with_avahi a2
    await avahi '^=;uplink;IPv4;Zoe.*;10\.1\.0\.2;7400;.*"v=1"'
    kill $server_pid
    await avahi '^-;uplink;IPv4;Zoe'
    echo "avahi-browse saw it come and go"
}

case_call_by_invitation() {
    build_hosts
    run a1 callee listen --name bob --server auto --wait --once "${quiet[@]}"
    await callee 'waiting for one'
    advertise nat-a server Hall
    await callee '^registered as bob'
    finish a2 invitation invite --server auto
    finish a2 caller call bob "$(cat "$work/invitation.log")" --name alice --seconds 1 "${quiet[@]}"
    grep -q 'connected to bob (direct' "$work/caller.log"
    echo "called with $(cat "$work/invitation.log")"
}

case_address_changes() {
    build_hosts
    advertise a1 server Kitchen
    run a2 callee listen --name bob --server auto "${quiet[@]}"
    await callee '^registered as bob'
    SECONDS=0
    move a1 10.1.0.77
    await server 'advertised "Kitchen" "10.1.0.77"'
    : >"$work/server.log"
    await server 'registered "bob"'
    echo "registered again after $SECONDS s"
}

# The seeker can reach only the older of the card's two addresses.
case_second_address_and_many_bridges() {
    build_hosts
    ip -n a1 address add 10.9.0.2/24 dev uplink
    for number in {1..16}; do
        ip -n a1 link add box$number up type veth peer name guest$number
        ip -n a1 link set guest$number up
        ip -n a1 address add 172.20.$number.1/24 dev box$number
    done
    advertise a1 server Kitchen
    await server 'advertised "Kitchen" "10.1.0.2"'
    await server 'advertised "Kitchen" "10.9.0.2"'
    finish a2 caller peers --server auto
    echo "found on the real network"
}

case_none_or_several() {
    build_hosts
    advertise a1 server 'Zoë 🎵 v1.2'
    advertise nat-a other-server Hall
    finish b1 caller peers --server auto && return 1
    grep -q 'No server is announced' "$work/caller.log"
    finish a2 caller peers --server auto && return 1
    grep -q '2 servers.* Hall at 10.1.0.1:7400, Zoë 🎵 v1.2 at 10.1.0.2:7400' "$work/caller.log"
    echo "each is an error that says so"
}

case_garbled_packets() {
    build_hosts
    advertise a1 server Kitchen
    sleep 3
    inside a2 /usr/bin/python3 "$root/.ci/lib/garbled_mdns.py" 10.1.0.2
    finish a2 caller peers --server auto
    grep -q Exception "$work/server.log" && return 1
    echo "still found"
}

# The address stays, but for a moment nothing can be sent from it.
case_network_blinks() {
    build_hosts
    advertise a1 server Kitchen
    sleep 3
    inside a1 nft 'add table ip mute; add chain ip mute out { type filter hook output priority filter; policy drop; }'
    finish a2 caller peers --server auto && return 1
    inside a1 nft delete table ip mute
    run a2 callee listen --name bob --server auto --wait "${quiet[@]}"
    await callee '^registered as bob'
    echo "found again"
}

case_ipv6_only() {
    build_hosts
    for host in a1 a2; do
        ip -n $host address flush dev uplink scope global
        ip -n $host address add fd00::$host/64 dev uplink nodad
    done
    advertise a1 server Kitchen
    finish a2 caller peers --server auto
    echo "found"
}

case_tls() {
    build_hosts
    make_certificate
    echo secret >"$work/password"
    openssl pkcs12 -export -in "$work/fullchain.pem" -inkey "$work/privkey.pem" -out "$work/tls.p12" -passout pass:secret
    advertise wan server Office --keystore "$work/tls.p12" --keystore-password-file "$work/password"
    finish p1 caller peers --server auto
    echo "found under its certificate's name"
}

case_silent_unless_asked() {
    build_hosts
    inside nat-a nft -f - <<EOF
table inet watch {
    counter mdns {}
    chain in { type filter hook prerouting priority raw; udp dport 5353 counter name mdns; }
}
EOF
    mdns_packets() { inside nat-a nft list counters | awk '$1 == "packets" { print $2 }'; }
    run a1 server server
    await server '^listening on'
    run a2 callee listen --name bob "${quiet[@]}"
    await callee '^registered as bob'
    finish a2 caller peers --server 10.1.0.2
    sleep 2
    [ "$(mdns_packets)" -eq 0 ]
    finish a2 caller peers --server auto && return 1
    [ "$(mdns_packets)" -gt 0 ]
    echo "no packet until --server auto"
}

"$@"
