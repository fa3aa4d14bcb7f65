# Sourced after network.sh: members of a room, each of whom plays a tone and records what they hear.

declare -A pid tone=([ann]=300 [bob]=700 [cyd]=1100 [dan]=1700)

# One at a time, since programs that start together on a busy machine can miss the server's time limit.
start_member() { # NAME HOST COMMAND...
    python tones.py make "$work/$1-tone.wav" "${tone[$1]}" 120
    mkfifo "$work/$1.keyboard"
    await server '^listening on'
    INTERCOM_HOME=$work/$1 keyboard=$work/$1.keyboard run "$2" "$1" "$3" --name "$1" --server "$server" \
        --input "$work/$1-tone.wav" --output "$work/$1.wav" --report "$work/$1.json" "${@:4}"
    pid[$1]=$!
    await "$1" '^registered as'
}

join() { # NAME HOST [FLAG...]
    start_member "$1" "$2" join kitchen "${@:3}"
}

type_to() { # NAME WORD...
    echo "${@:2}" 1<>"$work/$1.keyboard"
}

await_legs() { # NAME...
    local name other
    for name in "$@"; do
        for other in "$@"; do
            [ "$name" = "$other" ] || await "$name" "^connected to $other "
        done
    done
}

# Lets the sound flow for a while first.
leave() { # NAME...
    local name
    sleep 3
    for name in "$@"; do kill -TERM "${pid[$name]}"; done
    for name in "$@"; do timeout 30 tail --pid="${pid[$name]}" -s 0.1 -f /dev/null; done
}

# Each stage names all who played then. The member must have heard just the others of them.
expect_heard() { # NAME STAGE...
    local stages=() stage others
    for stage in "${@:2}"; do
        others=
        for other in $stage; do
            [ "$other" = "$1" ] || others+=,${tone[$other]}
        done
        stages+=("${others#,}")
    done
    python tones.py heard "$work/$1.wav" "${stages[@]}"
}
