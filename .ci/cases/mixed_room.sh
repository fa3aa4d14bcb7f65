# Rooms that mix this tree with a release that has rooms. Everybody must hear everybody else.
source "$(dirname "$0")/../lib/network.sh"
source "$root/.ci/lib/members.sh"

as() { # BUILD COMMAND...
    app=$(app_of "$1") "${@:2}"
}

expect_all_hear_all() { # NAME...
    local name
    await_legs "$@"
    leave "$@"
    for name in "$@"; do expect_heard "$name" "$*"; done
}

# Old and new members each meet both kinds, as the one who was there and as the one who comes.
case_members() { # RELEASE SERVER
    server_app=$(app_of "$2") build_network
    as "$1" join ann a1; as new join bob b1; as new join cyd p1; as "$1" join dan p2
    expect_all_hear_all ann bob cyd dan
    python reports.py keeps "$work/ann.json" "$work/bob.json"
}

case_add() { # ADDER PEER GUEST SERVER
    server_app=$(app_of "$4") build_network
    as "$3" start_member cyd p1 listen --once
    as "$2" start_member bob b1 listen --once
    as "$1" start_member ann a1 call bob
    await_legs ann bob
    type_to ann add cyd
    expect_all_hear_all ann bob cyd
}

case_password() { # OPENER JOINER SERVER
    server_app=$(app_of "$3") build_network
    INTERCOM_ROOM_PASSWORD=sesame as "$1" join ann a1
    await ann '^in room kitchen (password)'
    INTERCOM_ROOM_PASSWORD=guess as "$2" run p2 dan join kitchen --name dan --server "$server" --input none --output none --seconds 5
    wait $! && return 1
    grep -i password "$work/dan.log"
    INTERCOM_ROOM_PASSWORD=sesame as "$2" join bob b1
    INTERCOM_ROOM_PASSWORD=sesame as "$1" join cyd p1
    expect_all_hear_all ann bob cyd
}

# The operator updates the server under a running room, or goes back.
case_server_restart() { # RELEASE SERVER NEXT_SERVER
    server_app=$(app_of "$2") build_network
    as "$1" join ann a1; as new join bob b1
    await_legs ann bob
    kill_server
    server_app=$(app_of "$3") start_server
    as "$1" join cyd p1; as new join dan p2
    expect_all_hear_all ann bob cyd dan
}

"$@"
