# The window on a real desktop: a private X server with a window manager, a tray, and another program that has the keyboard.
source "$(dirname "$0")/../lib/case.sh"
intercom=$root/intercom
started=()
export HOME=$work INTERCOM_JAVA_OPTS=-Dprism.order=sw
unset WAYLAND_DISPLAY XDG_SESSION_TYPE

# Where the notification's buttons and the tray's icon are on this screen.
screen=1366x768 accept_button=(1116 92) tray_icon=(13 754)

start() { # LOG COMMAND...
    "${@:2}" >"$work/$1.log" 2>&1 </dev/null &
    started+=($!)
}

tear_down() {
    kill "${started[@]}"
}

await() { # COMMAND...
    for _ in $(seq 300); do
        if "$@" >/dev/null 2>&1; then return; fi
        sleep 0.2
    done
    echo "Gave up waiting for: $*"
    return 1
}

not() { ! "$@"; }
window() { xdotool search --onlyvisible --name "$1.* Intercom$"; }
click() { xdotool mousemove "$1" "$2" sleep 0.3 click 1; }
has_notification() { xwininfo -root -children | grep -E ' 320x[0-9]+\+1030\+16 ' | awk '{ print $1 }' | xargs -r xwininfo -id | grep -q IsViewable; }
other_has_focus() { [ "$(xdotool getwindowfocus)" = "$other" ]; }
focus_other() { xdotool windowactivate --sync "$other"; }
is_active() { [ "$(xdotool getactivewindow)" = "$(window "$1")" ]; }
is_running() { ps -o stat= -p "$1" | grep -qv Z; }
typed() { grep -c "keysym .*, $1)" "$work/other.log" || true; }
was_typed() { [ "$(typed "$1")" -gt "$2" ]; }

keyboard_stays_with_the_other_program() {
    local before
    before=$(typed z)
    sleep 1
    other_has_focus
    xdotool key z
    await was_typed z "$before"
}

# The icon fills its square with the state's colour.
tray_is() { # RRGGBB
    import -window root -crop "1x1+3+$((tray_icon[1] - 9))" -depth 8 txt:- | grep -qi "#$1"
}

launch() { # ARGUMENT...
    INTERCOM_HOME="$work/studio" "$intercom" "$@"
}

# Title bar and borders included.
fits_the_screen() { # TITLE
    local id left right top bottom
    id=$(window "$1")
    read -r left right top bottom < <(xprop -id "$id" _NET_FRAME_EXTENTS | tr -dc '0-9 \n')
    xwininfo -id "$id" | awk -v width="${screen%x*}" -v height="${screen#*x}" "/Absolute.*X/ { x = \$NF } /Absolute.*Y/ { y = \$NF }
        /Width/ { w = \$NF } /Height/ { h = \$NF } END { exit !(x >= $left && y >= $top && x + w + $right <= width && y + h + $bottom <= height) }"
}

is_narrow() { xwininfo -id "$(window "$1")" | awk '/Width/ { exit !($NF < 800) }'; }

ring() {
    start caller env INTERCOM_HOME="$work/caller" "$intercom" call studio --name attic --server "$server" \
        --input none --output none --stats "$work/caller.csv"
    caller=${started[-1]}
}

# The window's microphone gives noise, and silence takes almost no bits.
caller_receives() { # CONDITION
    awk -F, "NR == 1 { for (i = 1; i <= NF; i++) if (\$i == \"receive_kbps\") column = i }
        NF > column { kbps = \$column } END { exit !(NR > 1 && kbps $1) }" "$work/caller.csv"
}

start_desktop() {
    start screen Xvfb -displayfd 1 -nolisten unix -noreset -screen 0 "$screen"x24
    await grep -x '[0-9]*' "$work/screen.log"
    DISPLAY=:$(grep -x '[0-9]*' "$work/screen.log")
    export DISPLAY
    # A window that is mapped while openbox is still starting may never show.
    start manager openbox --startup "touch $work/managed"
    await test -e "$work/managed"
    sleep 1
    start tray trayer --edge bottom --height 28 --SetPartialStrut true
    tray=${started[-1]}
    await xdotool search --onlyvisible --class trayer
    start other stdbuf -oL xev -name other -event keyboard
    await xdotool search --onlyvisible --name '^other$'
    other=$(xdotool search --name '^other$')
}

start_microphone() {
    export PULSE_SERVER=unix:$work/socket
    start sound env XDG_RUNTIME_DIR="$work" pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no \
        --load="module-native-protocol-unix socket=$work/socket auth-anonymous=1" \
        --load="module-null-sink sink_name=mouth rate=48000 norewinds=1"
    await pactl set-default-source mouth.monitor
    start noise pacat -d mouth --volume=30000 --latency-msec=100 /dev/urandom
}

start_window() {
    start server "$intercom" server --bind 127.0.0.1 --port 0
    await grep ws:// "$work/server.log"
    server=$(grep -o -m 1 'ws://[^ ]*' "$work/server.log")
    mkdir "$work/studio"
    echo '{"version": 1, "pushToTalk": true, "sound": {"output": "none"},
        "desktop": {"talkKey": "F9", "muteKey": "Ctrl+Alt+K"}}' >"$work/studio/settings.json"
    start window env INTERCOM_HOME="$work/studio" "$intercom" --name studio --server "$server"
    app=${started[-1]}
    await window studio
    await tray_is 0969DA
    focus_other
}

a_ring_leaves_the_keyboard_where_it_was() {
    await has_notification
    await tray_is BF8700
    keyboard_stays_with_the_other_program
}

accepting_leaves_it_there_too() {
    click "${accept_button[@]}"
    await tray_is 1A7F37
    keyboard_stays_with_the_other_program
}

the_talk_key_works_from_another_window() {
    await caller_receives '< 50'
    xdotool keydown F9
    await caller_receives '> 100'
    await tray_is BC4C00
    sleep 1
    caller_receives '> 100'
    xdotool keyup F9
    await caller_receives '< 50'
    other_has_focus
}

the_mute_key_works_from_another_window() {
    xdotool key ctrl+alt+k
    await tray_is CF222E
    xdotool key ctrl+alt+k
    await tray_is 1A7F37
    other_has_focus
}

closing_in_a_call_goes_to_the_tray_and_a_click_returns() {
    wmctrl -i -c "$(window 'Call with')"
    await not window ''
    is_running "$caller"
    click "${tray_icon[@]}"
    await is_active 'Call with'
    xdotool key ctrl+e
    await not is_running "$caller"
    wmctrl -i -c "$(window studio)"
    await not window ''
    await has_notification
    await not has_notification
    focus_other
}

a_ring_leaves_the_window_in_the_tray() {
    a_ring_leaves_the_keyboard_where_it_was
    accepting_leaves_it_there_too
    not window ''
}

without_the_tray_the_window_returns_and_asks_before_it_hangs_up() {
    kill "$tray"
    await window 'Call with'
    wmctrl -i -c "$(window 'Call with')"
    await xdotool search --onlyvisible --name '^Quit Intercom' windowactivate --sync
    is_running "$caller"
    sleep 1
    xdotool key Tab space
    await not is_running "$app"
    await not is_running "$caller"
    grep ended "$work/server.log" | tail -n 1 | grep HANGUP
    not grep -i network "$work/caller.log"
}

# The keycodes are those of Ctrl, M and E on an American keyboard.
one_press_is_one_action_in_russian() {
    setxkbmap ru
    xdotool windowactivate --sync "$(window 'Call with')" keydown 37 keydown 58
    await tray_is CF222E
    for _ in $(seq 15); do
        sleep 0.1
        tray_is CF222E
    done
    xdotool keyup 58 key 26 keyup 37
    await not is_running "$caller"
}

a_missed_call_stays_in_the_tray() {
    await has_notification
    kill "$caller"
    await tray_is 8250DF
}

nothing_was_printed() {
    not grep . "$work/window.log"
}

# Each case has a desktop of its own, in which a call rings and is accepted before the steps.
in_a_call() { # STEP...
    local step
    start_desktop
    start_microphone
    start_window
    ring
    for step in a_ring_leaves_the_keyboard_where_it_was accepting_leaves_it_there_too "$@"; do "$step"; done
    nothing_was_printed
}

case_keyboard_stays() {
    in_a_call
}

case_talk_key() {
    in_a_call the_talk_key_works_from_another_window
}

case_mute_key() {
    in_a_call the_mute_key_works_from_another_window
}

case_closing() {
    in_a_call closing_in_a_call_goes_to_the_tray_and_a_click_returns
}

case_ring_in_the_tray() {
    in_a_call closing_in_a_call_goes_to_the_tray_and_a_click_returns ring a_ring_leaves_the_window_in_the_tray
}

case_other_layout() {
    in_a_call one_press_is_one_action_in_russian
}

case_one_window() {
    start_desktop
    start_window
    ring
    a_missed_call_stays_in_the_tray
    wmctrl -i -c "$(window studio)"
    await not window ''
    launch
    await is_active studio
    launch "intercom:1:$server#den"
    await window 'Room den'
    start second env INTERCOM_HOME="$work/studio" "$intercom" --name guest --server "$server"
    await window guest
    nothing_was_printed

    kill -9 "$app" "${started[-1]}"
    await not window ''
    start window env INTERCOM_HOME="$work/studio" "$intercom" --tray --server "$server"
    await tray_is 8250DF
    not window ''
    launch
    await is_active ''
}

case_double_scale() {
    screen=1920x1080 tray_icon=(13 1066) INTERCOM_JAVA_OPTS+=" -Dglass.gtk.uiScale=2"
    start_desktop
    start_window
    await fits_the_screen studio
    xdotool windowactivate --sync "$(window studio)" key ctrl+d
    await is_narrow studio
    await fits_the_screen studio
    xdotool key ctrl+d
    await not is_narrow studio
    await fits_the_screen studio
    nothing_was_printed
}

# Java itself prints an exception when a tray goes away, so this step comes after the check for that.
case_tray_vanishes() {
    case_ring_in_the_tray
    without_the_tray_the_window_returns_and_asks_before_it_hangs_up
}

"$@"
