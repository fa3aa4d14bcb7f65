# shellcheck shell=bash disable=SC2154 # ../build sets the variables.
# The installer and the portable zip for Windows. Their Java is conda-forge's build for Windows.

compile_launcher() { # JAVA FILE [FLAG...]
    x86_64-w64-mingw32-gcc -std=c11 -Os -s -municode -Wall -Wextra -Werror -I"$1/include" -I"$1/include/win32" -o "$2" "${@:3}" \
        "$here/windows/launcher.c" "$work/launcher.res.o" -lshlwapi
}

build_windows() {
    need makensis:nsis x86_64-w64-mingw32-gcc:gcc-mingw-w64-x86-64-win32
    local app=$work/windows/Intercom java=$downloads/java-win-64 name=$out/intercom-$version-windows-x64
    if [ ! -d "$java" ]; then
        need micromamba:micromamba
        micromamba create --quiet --yes --prefix "$work/conda" --platform win-64 --channel conda-forge --no-deps openjdk=17 >/dev/null
        cp -r "$work/conda/Library/lib/jvm" "$java.part"
        mv "$java.part" "$java"
    fi
    lay_out "$app" windows-x86_64 windows win32-x86-64 windows/x86_64
    link_java "$java/jmods" "$app"
    rm "$app"/bin/* "$app"/conf/intercom-*

    x86_64-w64-mingw32-windres -I"$here/windows" -I"$root/client/src/main/jpackage" -DVERSION="${version//./,},0" \
        "$here/windows/launcher.rc" "$work/launcher.res.o"
    compile_launcher "$java" "$app/Intercom.exe" -mwindows -DWINDOW
    compile_launcher "$java" "$app/bin/intercom.exe"

    rm -f "$name.zip"
    (cd "${app%/*}" && zip -qr "$name.zip" Intercom)
    makensis -V2 -WX -DVERSION="$version" -DAPP="$app" -DICON="$root/client/src/main/jpackage/intercom.ico" -DSETUP="$name-setup.exe" \
        "$here/windows/installer.nsi"
    printf '%s\n' "$name.zip" "$name-setup.exe"
}
