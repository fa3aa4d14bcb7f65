"""garbled_mdns.py ADDRESS: sends damaged mDNS queries and answers to a test host, as faulty devices do."""
import random
import socket
import struct
import sys
import time


def name(text):
    return b"".join(bytes([len(label)]) + label.encode() for label in text.split(".")) + b"\0"


def record(owner, kind, data):
    return name(owner) + struct.pack(">HHIH", kind, 1, 2, len(data)) + data


TYPE = "_intercom._tcp.local"
QUERY = struct.pack(">6H", 0, 0, 1, 0, 0, 0) + name(TYPE) + struct.pack(">HH", 12, 1)
ANSWER = (
    struct.pack(">6H", 0, 0x8400, 0, 4, 0, 0)
    + record(TYPE, 12, name("x." + TYPE))
    + record("x." + TYPE, 33, struct.pack(">3H", 0, 0, 1) + name("x.local"))
    + record("x." + TYPE, 16, b"\3v=1")
    + record("x.local", 1, bytes([10, 1, 0, 9]))
)

draw = random.Random(13)
with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
    for _ in range(2000):
        packet = bytearray(draw.choice([QUERY, ANSWER]))
        for _ in range(draw.randint(1, 3)):
            packet[draw.randrange(len(packet))] = draw.choice([0, 1, 46, 95, 192, 255, draw.randrange(256)])
        sender.sendto(packet[: draw.choice([len(packet), len(packet), draw.randrange(len(packet))])], (sys.argv[1], 5353))
        time.sleep(0.001)
