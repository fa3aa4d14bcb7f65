"""Chromium as one end of a call, for a rig that measures from outside. It runs until it is stopped.

  browser_call.py page LOG PEER [--stall-at S]   joins by the link that 'intercom web' has printed into LOG, and calls PEER
  browser_call.py webrtc                         plays its microphone through a WebRTC call to itself, with no processing

With --stall-at, every packet between page and host is lost for a second, that long after the start.
"""

import argparse
import http.server
import os
import re
import threading
import time
from pathlib import Path

import phones

WEBRTC = """
    const audio = {echoCancellation: false, noiseSuppression: false, autoGainControl: false};
    const microphone = await navigator.mediaDevices.getUserMedia({audio});
    const [from, to] = window.ends = [new RTCPeerConnection(), new RTCPeerConnection()];
    from.onicecandidate = ({candidate}) => candidate && to.addIceCandidate(candidate);
    to.onicecandidate = ({candidate}) => candidate && from.addIceCandidate(candidate);
    to.ontrack = ({streams}) => Object.assign(window.player = new Audio(), {srcObject: streams[0]}).play();
    from.addTrack(microphone.getTracks()[0], microphone);
    await from.setLocalDescription();
    await to.setRemoteDescription(from.localDescription);
    await to.setLocalDescription();
    await from.setRemoteDescription(to.localDescription);
"""


def age_seconds():
    started = int(Path("/proc/self/stat").read_text().rsplit(")")[1].split()[19]) / os.sysconf("SC_CLK_TCK")
    return time.clock_gettime(time.CLOCK_BOOTTIME) - started


def call_from_page(page, log, peer, stall_at):
    link = phones.eventually("the link is printed", lambda: re.search(r"https://\S+", Path(log).read_text()))[0]
    page.join(link, "phone")
    page.click(f"Call {peer}")
    if stall_at:
        time.sleep(stall_at - age_seconds())
        with phones.dropping(re.search(r":(\d+)/", link)[1]):
            time.sleep(1)


def call_by_webrtc(page):
    server = http.server.HTTPServer(("127.0.0.1", 0), http.server.BaseHTTPRequestHandler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    page.driver.get(f"http://127.0.0.1:{server.server_port}/")
    page.driver.execute_script("return (async () => {" + WEBRTC + "})()")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("kind", choices=["page", "webrtc"])
    parser.add_argument("words", nargs="*")
    parser.add_argument("--stall-at", type=float)
    given = parser.parse_args()
    browser = phones.chromium(dict(os.environ))
    if given.kind == "page":
        call_from_page(browser, *given.words, given.stall_at)
    else:
        call_by_webrtc(browser)
    threading.Event().wait()
