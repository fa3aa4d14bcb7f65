# Sourced by the compatibility tests: the builds of this tree, called "new", and of each release in .ci/releases.

mapfile -t releases < <(awk '/^[^#]/ { print $1 }' "$root/.ci/releases")
if [ ${#releases[@]} -eq 0 ]; then
    echo ".ci/releases names no release." >&2
    exit 1
fi

commit_of() { # RELEASE
    awk -v name="$1" '$1 == name { print $2 }' "$root/.ci/releases"
}

tree_of() { # BUILD
    if [ "$1" = new ]; then echo "$root"; else echo "$root/target/releases/$(commit_of "$1")"; fi
}

app_of() { # BUILD
    echo "$(tree_of "$1")/client/target/app"
}

unpack() { # RELEASE
    local commit tree
    commit=$(commit_of "$1")
    tree=$(tree_of "$1")
    [ ! -d "$tree" ] || return 0
    if ! git -C "$root" cat-file -e "$commit^{commit}" 2>/dev/null; then
        echo "Release $1 is commit $commit, which is not in this clone's history." \
            "Use a full clone, or run 'git fetch --unshallow'." >&2
        exit 1
    fi
    rm -rf "$tree.part"
    mkdir -p "$tree.part"
    git -C "$root" archive "$commit" | tar -x --touch -C "$tree.part"
    mv "$tree.part" "$tree"
}

# Each tree's own launcher builds it if need be, and installs nothing: the builds share their Maven coordinates.
build_releases() {
    local release
    for release in "${releases[@]}"; do
        unpack "$release"
        "$(tree_of "$release")/intercom" --version >/dev/null
    done
}

build_all() {
    build_releases
    "$root/intercom" --version >/dev/null
}
