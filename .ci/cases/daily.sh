# Announcements, talk keys, monitors and calls that come back, between real processes in network namespaces.
source "$(dirname "$0")/../lib/network.sh"
source "$root/.ci/lib/members.sh"

# No report, probe, control message or mark of silence is this long. With these flags, every chunk of a tone is longer.
SOUND_BYTES=400
large_packets=(--lossless --chunk 2048 --levels 0)

count_sound() { # HOST TO_ADDRESS
    inside "$1" nft -f - <<END
table inet watch {
    counter sound {}
    chain out { type filter hook output priority filter; ip daddr $2 udp length > $SOUND_BYTES counter name sound; }
}
END
}

# Prints the packets of sound since this was last asked.
take_count() { # HOST
    inside "$1" nft reset counter inet watch sound | grep -o 'packets [0-9]*' | cut -d ' ' -f 2
}

await_times() { # COUNT LOG PATTERN
    for _ in {1..300}; do
        [ "$(grep -c "$3" "$work/$2.log")" -lt "$1" ] || return 0
        sleep 0.1
    done
    echo "The $2 never printed '$3' $1 times."
    return 1
}

await_exit() { # NAME
    timeout 60 tail --pid="${pid[$1]}" -s 0.1 -f /dev/null
    wait "${pid[$1]}"
}

start_stations() { # NAME...
    local name
    for name in "$@"; do
        INTERCOM_HOME=$work/$name run p2 "$name" listen --once --name "$name" --server $server --buffer 250 \
            --input "$work/secret.wav" --output "$work/$name.wav" --report "$work/$name.json"
        pid[$name]=$!
        await "$name" '^registered as'
    done
}

## The cases

case_announcement() {
    local stations=(station{1..12}) name
    build_network
    python tones.py make "$work/secret.wav" 1900 60
    python tones.py make "$work/words.wav" 300,700,1100 2
    await server '^listening on'
    start_stations "${stations[@]}"
    start_member dan a1 listen --approved-only
    INTERCOM_HOME=$work/ann run p1 ann announce --all --name ann --server $server --input "$work/words.wav" --output none
    pid[ann]=$!
    await_exit ann
    for name in "${stations[@]}"; do
        grep -q "^$name played it" "$work/ann.log"
        await_exit "$name"
        python tones.py heard "$work/$name.wav" 300 700 1100
        /usr/bin/python3 -c 'import json, sys; assert json.load(sys.stdin)["sent"]["packets"] == 0' <"$work/$name.json"
    done
    grep '^dan did not play it' "$work/ann.log"
    [ ! -e "$work/dan.wav" ]
    echo "12 stations played all of it and sent no sound"
}

case_approved_announcer() {
    build_network
    start_member dan b1 listen --approved-only --once
    python tones.py make "$work/words.wav" 300 2
    announce() {
        INTERCOM_HOME=$work/ann inside p1 sh "$(app_of new)/bin/intercom" announce dan --name ann --server $server \
            --input "$work/words.wav" --output none >"$work/ann.log" 2>&1 </dev/null
    }
    announce && return 1
    await dan 'keys approve'
    INTERCOM_HOME=$work/dan sh "$(app_of new)/bin/intercom" keys approve "$(grep -oE '[0-9]{4}[- ]?[0-9]{4}' "$work/ann.log" | tail -n 1)"
    sleep 3
    announce
    await_exit dan
    python tones.py heard "$work/dan.wav" 300
}

case_two_rooms() {
    build_network
    count_sound p1 203.0.113.12
    start_member ann p1 join stage cameras --talk off "${large_packets[@]}"
    start_member bob p2 join stage
    start_member cyd b1 join cameras
    start_member dan a1 join cameras stage
    await_legs ann bob dan
    await_legs ann cyd dan
    sleep 3
    type_to ann talk on stage
    await bob '^ann is no longer muted'
    type_to ann say 'stand by'
    sleep 3
    [ "$(take_count p1)" = 0 ] # Nothing for cyd, who is only in cameras.
    type_to ann talk off stage
    type_to ann talk on cameras
    await cyd '^ann is no longer muted'
    leave ann bob cyd dan
    [ "$(take_count p1)" -gt 50 ]
    expect_heard ann "bob cyd dan"
    expect_heard bob "dan" "ann dan" "dan"
    expect_heard cyd "dan" "ann dan"
    expect_heard dan "bob cyd" "ann bob cyd"
    grep -qx 'ann: stand by' "$work/bob.log"
    [ "$(cat "$work"/{cyd,dan}.log | grep -c 'stand by')" = 1 ]
    echo "heard both rooms, and was sent only where the key was on"
}

# The alarm's 5 s are checked on simulated time, and measured by a benchmark.
case_monitor() {
    local times=1
    build_network
    start_member bob b1 listen --wait
    start_member ann p1 monitor bob
    await ann '^sound at bob'
    expect_return() {
        times=$((times + 1))
        await_times $times ann '^monitoring bob$'
        await_times $times ann '^sound at bob$'
    }

    kill -KILL "${pid[bob]}"
    await_times 1 ann '^lost bob$'
    rm "$work/bob.keyboard"
    start_member bob b1 listen --wait
    expect_return

    kill -STOP "${pid[bob]}"
    await_times 2 ann '^lost bob$'
    kill -CONT "${pid[bob]}"
    expect_return

    ip -n nat-b link set b1 down
    await_times 3 ann '^lost bob$'
    sleep 10
    ip -n nat-b link set b1 up
    expect_return

    start_member cyd p2 call bob
    await cyd '^connected to bob'
    leave cyd
    type_to bob mute
    await ann 'microphone at bob is missing, muted or dead'
    leave ann
    leave bob
    expect_heard ann "bob"
    expect_heard cyd "bob"
    [ "$(grep -c '^lost bob$' "$work/ann.log")" = 4 ]
    echo "an alarm each time, and sound again"
}

case_redial() {
    build_network
    start_member bob b1 listen
    start_member ann a1 call bob --redial
    await ann '^connected to bob'
    stall nat-a 15
    await ann '^reconnecting to bob'
    await_times 2 ann '^connected to bob'
    sleep 3
    type_to bob hangup
    await_exit ann
    python tones.py heard "$work/bob-2.wav" 300
    echo "the call came back, and the hang-up ended it"
}

case_older() { # RELEASE SERVER
    local status=0
    server_app=$(app_of "$2") build_network
    app=$(app_of "$1") start_member bob b1 listen
    start_member ann p1 announce bob
    await_exit ann || status=$?
    [ $status = 1 ]
    start_member cyd p1 monitor bob
    await cyd 'older Intercom'
    grep -o '[^:]* older Intercom.*' "$work/ann.log"
    [ "$(grep -c 'call from' "$work/bob.log")" = 0 ]
}

"$@"
