"""The Debian packages: in a bare root, on a desktop, and for ARM64 under qemu."""

import io
import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
import sound
from phones import eventually, only_loopback
from screen import Screen
from test_packages import UNITS, VERSION
from virtual_cards import APP, Cards

OLDEST_GLIBC = (2, 34)
MACHINES = {"amd64": "Advanced Micro Devices X86-64", "arm64": "AArch64"}
NATIVE = re.compile(r".*\.(so|dll|dylib|jnilib|a)")


def run(*words, **options):
    done = subprocess.run(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=600, **options)
    assert done.returncode == 0, f"{words}: {done.stdout}"
    return done.stdout


class Package:
    """Its files, and the native code from within its jars beside them."""

    def __init__(self, packages, architecture, folder):
        self.architecture, self.tree = architecture, folder / "tree"
        self.deb = packages / f"intercom_{VERSION}_{architecture}.deb"
        run("dpkg-deb", "--extract", self.deb, self.tree)
        self.app = self.tree / "usr/lib/intercom"
        self.unpacked = unpack_native_code(self.app.rglob("*.jar"), folder / "native")
        self.libraries = [*self.unpacked, *self.app.glob("runtime/lib/**/*.so")]

    def needs(self, *fields):
        return re.findall(r"(?:^|, )([\w.+-]+)", ", ".join(run("dpkg-deb", "--field", self.deb, field).strip() for field in fields))


def unpack_native_code(jars, folder):
    for jar in map(zipfile.ZipFile, jars):
        jar.extractall(folder, filter(NATIVE.fullmatch, jar.namelist()))
    return [file for file in folder.rglob("*") if file.is_file()]


def newest_glibc(libraries):
    return max((int(major), int(minor)) for major, minor in re.findall(r"GLIBC_(\d+)\.(\d+)", run("readelf", "--version-info", *libraries)))


@pytest.fixture(scope="module")
def debs(packages, tmp_path_factory):
    return {architecture: Package(packages, architecture, tmp_path_factory.mktemp(architecture)) for architecture in MACHINES}


@pytest.mark.parametrize("architecture", MACHINES)
def test_native_code_is_its_own_and_suits_the_oldest_glibc(debs, architecture):
    package = debs[architecture]
    programs = [*package.libraries, package.app / "runtime/bin/java"]
    assert {"libjnidispatch.so", "libSDL3.so", "libglassgtk3.so", "libJNativeHook.so", "libjvm.so"} <= {file.name for file in programs}
    assert set(re.findall(r"Machine: +(.*)", run("readelf", "--file-header", *programs))) == {MACHINES[architecture]}
    assert newest_glibc(programs) <= OLDEST_GLIBC
    assert "libc6 (>= %d.%d)" % OLDEST_GLIBC in run("dpkg-deb", "--field", package.deb, "Depends")


def test_the_archive_suits_the_oldest_glibc_too(packages, tmp_path):
    archive = zipfile.ZipFile(packages.parent / f"intercom-{VERSION}.zip")
    jars = [io.BytesIO(archive.read(name)) for name in archive.namelist() if re.search(r"/lib/(linux-aarch64/)?[^/]+\.jar", name)]
    libraries = [file for file in unpack_native_code(jars, tmp_path) if file.suffix == ".so" and not re.search("bsd|sunos|loong|riscv", str(file))]
    assert len(libraries) > 20 and newest_glibc(libraries) <= OLDEST_GLIBC


def test_manual_page_completion_and_units(debs):
    share = debs["amd64"].tree / "usr/share"
    page = run("man", "--warnings", "--local-file", share / "man/man1/intercom.1.gz", env={**os.environ, "MANWIDTH": "200", "LC_ALL": "C.UTF-8"})
    assert "warning:" not in page and "${" not in page
    commands = re.findall(r"^  (\w+) ", run(*APP, "--help").split("Commands:")[1], re.MULTILINE)
    assert len(commands) > 15 and all(f"   intercom {command}\n" in page for command in commands)
    complete = 'COMP_WORDS=(intercom listen --cont); COMP_CWORD=2; COMP_LINE=${COMP_WORDS[*]}; _complete_intercom; echo "${COMPREPLY[@]}"'
    assert run("bash", "-c", f". {share}/bash-completion/completions/intercom; compopt() {{ :; }}; {complete}").split() == [
        "--control", "--control-tls"]
    assert run("desktop-file-validate", share / "applications/intercom.desktop") == ""
    for command in UNITS:
        assert f"\nExecStart=/usr/bin/intercom {command} " in (debs["amd64"].tree / f"lib/systemd/system/intercom-{command}.service").read_text()


def test_a_station_in_a_bare_root(debs, tmp_path):
    root = tmp_path / "root"
    run("mmdebstrap", "--variant=apt", "bookworm", root)
    shutil.copy(debs["amd64"].deb, root / "tmp/intercom.deb")
    shutil.copy("/etc/hosts", root / "etc")

    def inside(script):
        mounts = f"mount -t proc proc {root}/proc && mount --rbind /dev {root}/dev"
        return run("unshare", "--mount", "sh", "-c", f'{mounts} && exec chroot {root} sh -ec "$0"', script,
                   env={"PATH": "/usr/sbin:/usr/bin", "HOME": "/root", "DEBIAN_FRONTEND": "noninteractive", "JAVA_HOME": "/no/java"})

    inside("apt-get update -qq; apt-get install -y -qq --no-install-recommends /tmp/intercom.deb; ! command -v java")
    assert not re.search("libx11|libgtk|jre", inside("dpkg-query --show"))
    with only_loopback():
        assert re.search(r"Total +~ *\d", inside("intercom demo --seconds 2"))
        assert "No check failed" in inside("intercom doctor --input none --output none")
    key = inside("intercom keys own")
    inside("echo NAME=door >/etc/intercom/listen.conf; dpkg --install /tmp/intercom.deb")
    assert inside("intercom keys own") == key
    inside("dpkg --purge intercom")
    assert not (root / "usr/lib/intercom").exists()
    assert key.strip() in (root / "root/.config/intercom/identity.key").read_text() and (root / "etc/intercom/listen.conf").exists()


def test_its_java_has_what_the_page_and_the_plots_need(debs, tmp_path):
    intercom = debs["amd64"].tree / "usr/bin/intercom"
    with only_loopback(), Cards() as cards:
        link = cards.line_with(cards.start(intercom, "web", "--server", cards.server), "https://").split()[-1]
        assert "Your name" in run("curl", "--silent", "--fail", "--noproxy", "*", "--cacert", cards.folder / "certificate.crt", link)
    sound.make(str(tmp_path / "clip.wav"), 1, sound.RATE, 2, 1, 8000)
    run(intercom, "rd", "clip.wav", "--out", "plots", "--study", "stereo", "--steps", "8,64", cwd=tmp_path)
    assert (tmp_path / "plots/stereo.png").stat().st_size > 10_000


def test_a_clicked_invitation_asks_first(debs):
    tree = debs["amd64"].tree
    with only_loopback(), Cards() as cards:
        screen = Screen(cards)
        run("update-desktop-database", tree / "usr/share/applications")
        desktop = {"XDG_DATA_DIRS": f"{tree}/usr/share:/usr/share", "PATH": f"{tree}/usr/bin:{os.environ['PATH']}", "HOME": str(cards.folder)}
        cards.start("gio", "open", f"intercom:1:{cards.server}#Band+practice", **desktop)
        try:
            question = screen.await_drawn("Follow this invitation")
            window = screen.tool("xdotool", "search", "--onlyvisible", "--name", "Intercom$")
            assert '"intercom"' in screen.tool("xprop", "-id", window, "WM_CLASS"), "a dock knows the menu entry by that"
            assert run(*APP, "peers", "--server", cards.server, env=cards.env).count("root") == 0
            assert cards.pactl("list", "short", "source-outputs").stdout.count("protocol-native") == 0
            screen.keep_picture("clicked-invitation")
            screen.tool("xdotool", "windowfocus", "--sync", question, "key", "Tab", "space")
            eventually("the room is open", lambda: "Band practice" in run(*APP, "peers", "--rooms", "--server", cards.server, env=cards.env))
        finally:
            subprocess.run(["pkill", "--full", str(tree / "usr/lib/intercom/runtime")])


@pytest.fixture(scope="module")
def arm(debs, tmp_path_factory):
    """The command that starts the ARM64 package, in a root that has only what the package asks for."""
    package, root = debs["arm64"], tmp_path_factory.mktemp("arm") / "root"
    run("mmdebstrap", "--variant=extract", "--architectures=arm64", "--include=" + ",".join(package.needs("Depends", "Recommends")),
        "bookworm", root)
    package.qemu = ["qemu-aarch64-static", "-cpu", "cortex-a72", "-L", str(root)]
    # The kernel would start qemu by itself only if the whole machine were set up for that.
    java = package.app / "runtime/bin/java"
    shutil.copytree(package.app, root / "app", symlinks=True)
    (root / "app/runtime/bin/java").write_text(f'#!/bin/sh\nexec {" ".join(package.qemu)} {java} "$@"\n')
    return [str(root / "app/bin/intercom")]


def test_arm_finds_every_symbol_of_every_library(debs, arm):
    package = debs["arm64"]
    folders = ":".join(sorted({str(file.parent) for file in package.libraries}))
    for library in package.libraries:
        # Java loads AWT's part for the screen before its fonts.
        earlier = "libawt_xawt.so" if library.name == "libfontmanager.so" else ""
        loaded = run(*package.qemu, "-E", f"LD_TRACE_LOADED_OBJECTS=1,LD_WARN=1,LD_BIND_NOW=1,LD_LIBRARY_PATH={folders},LD_PRELOAD={earlier}",
                     package.qemu[-1] + "/lib/ld-linux-aarch64.so.1", library)
        assert not re.search("not found|undefined symbol", loaded), f"{library.name}: {loaded}"


def test_x86_needs_no_library_that_arms_root_lacks(debs, arm):
    """Both packages ask for the same, so one root speaks for both."""
    needed = set(re.findall(r"NEEDED.*\[(?!ld-linux)(.*)]", run("readelf", "--dynamic", *debs["amd64"].libraries)))
    assert needed - {file.name for file in Path(debs["arm64"].qemu[-1]).rglob("*.so*")} == set()


def test_arm_decodes_the_same_sound(arm, tmp_path):
    sound.make(str(tmp_path / "said.wav"), 1, sound.RATE, 2, 1, 16000)
    for flags in "--bitrate 192", "--bitrate 32", "--lossless", "--bitrate 256 --tuning snr --wavelet db5 --chunk 128":
        run(*APP, "encode", "said.wav", "coded.icw", *flags.split(), cwd=tmp_path)
        for app, name in (APP, "x86.wav"), (arm, "arm.wav"):
            run(*app, "decode", "coded.icw", name, cwd=tmp_path)
        assert (tmp_path / "arm.wav").read_bytes() == (tmp_path / "x86.wav").read_bytes(), flags


def test_arm_loads_its_libraries_and_opens_the_window(arm):
    with only_loopback(), Cards(errors=subprocess.STDOUT) as cards:
        screen = Screen(cards)
        cards.env["XDG_CACHE_HOME"] = str(cards.folder)
        window = cards.start(*arm, "--name", "arm", "--server", cards.server)
        report = run(*arm, "doctor", "--server", cards.server, env=cards.env)
        assert all(fact in report for fact in ("aarch64", "JNA is usable", "SDL is usable", "JavaFX is usable", "No check failed")), report
        screen.await_drawn("^arm .*Intercom", window)
        screen.keep_picture("arm")
        window.kill()
