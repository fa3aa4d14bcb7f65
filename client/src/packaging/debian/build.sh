# shellcheck shell=bash disable=SC2154 # ../build sets the variables.
# The Debian package. Its Java is Debian's own, fetched for either processor without changing this machine.

fetch_debian_java() { # ARCHITECTURE FOLDER
    local apt=(apt-get -qq -o "APT::Architecture=$1" -o "APT::Architectures=$1" -o "Dir::State=$work/apt" -o "Dir::Cache=$work/apt"
        -o Dir::State::status=/dev/null -o "APT::Sandbox::User=$(id -un)")
    mkdir -p "$work/apt/lists/partial"
    "${apt[@]}" update
    (cd "$work" && "${apt[@]}" download openjdk-17-jdk-headless openjdk-17-jre-headless)
    for part in "$work"/openjdk-17-*.deb; do
        dpkg-deb --extract "$part" "$work/jdk"
    done
    mkdir "$2.part"
    mv "$work/jdk/usr/lib/jvm/java-17-openjdk-$1/jmods" "$work/jdk/usr/share/doc/openjdk-17-jre-headless/copyright" "$2.part"
    mv "$2.part" "$2"
    rm -r "$work/apt" "$work/jdk" "$work"/openjdk-17-*.deb
}

build_debian() { # ARCHITECTURE
    need dpkg-deb:dpkg apt-get:apt
    local tree=$work/debian-$1 java=$downloads/java-debian-$1 deb=$out/intercom_${version}_$1.deb
    local app=$tree/usr/lib/intercom share=$tree/usr/share
    [ -d "$java" ] || fetch_debian_java "$1" "$java"
    case $1 in
        amd64) lay_out "$app" linux-x86_64 linux linux-x86-64 linux/x86_64 ;;
        arm64) lay_out "$app" linux-aarch64 linux-arm64 linux-aarch64 linux/arm64 ;;
    esac
    link_java "$java/jmods" "$app"
    # The launcher reads the processor there, and jlink leaves it out.
    echo "OS_ARCH=$(basename "$app"/lib/linux-* | cut -d- -f2)" >>"$app/runtime/release"
    cp "$java/copyright" "$app/runtime/legal"
    # Nothing here reads a JPEG or shows a splash screen, and their libraries have other names on each distribution.
    rm "$app"/runtime/lib/lib{javajpeg,splashscreen}.so "$app/bin/intercom.cmd"

    mkdir -p "$tree"/{DEBIAN,usr/bin,lib/systemd/system,etc/intercom} "$share"/{doc/intercom,man/man1,bash-completion/completions}
    ln -s ../lib/intercom/bin/intercom "$tree/usr/bin/intercom"
    for unit in "$app"/conf/*.service; do
        sed 's|/opt/intercom/bin/|/usr/bin/|' "$unit" >"$tree/lib/systemd/system/${unit##*/}"
        rm "$unit"
    done
    mv "$app"/{README.md,docs,conf/intercom-nginx.conf} "$share/doc/intercom"
    cp "$app/THIRD-PARTY-NOTICES.txt" "$share/doc/intercom/copyright"
    install -Dm644 "$here/debian/intercom.desktop" "$share/applications/intercom.desktop"
    for size in 32 256; do
        install -Dm644 "$root/client/src/main/resources/intercom/ui/icon-$size.png" "$share/icons/hicolor/${size}x$size/apps/intercom.png"
    done
    javac -proc:none -cp "$root/client/target/app/lib/*" -d "$work/classes" "$here/java/intercom/cli/ShellHelp.java"
    java -cp "$work/classes:$root/client/target/app/lib/*" intercom.cli.ShellHelp \
        "$version" "$share/man/man1/intercom.1" "$share/bash-completion/completions/intercom"
    gzip -9n "$share/man/man1/intercom.1"

    chmod -R u+w,go-w,a+rX "$tree"
    install -m755 "$here"/debian/{postinst,prerm} "$tree/DEBIAN"
    sed "s/@VERSION@/$version/; s/@ARCHITECTURE@/$1/; s/@SIZE@/$(du -sk "$tree" | cut -f1)/" "$here/debian/control" >"$tree/DEBIAN/control"
    (cd "$tree" && find lib usr -type f -exec md5sum {} + >DEBIAN/md5sums)
    dpkg-deb --root-owner-group -Zxz -z1 --build "$tree" "$deb" >/dev/null
    echo "$deb"
}
