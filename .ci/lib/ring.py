"""ring.py URL PEER: an independent client that registers and rings, by docs/protocol.md alone."""
import asyncio
import json
import sys

import websockets


async def ring(url, peer):
    async with websockets.connect(url) as server:

        async def ask(expected, **message):
            await server.send(json.dumps(message))
            reply = json.loads(await server.recv())
            assert reply["type"] == expected, reply
            return reply

        await ask("registered", type="register", version=1, name="python")
        assert peer in (await ask("peers", type="list"))["names"]
        await ask("ringing", type="call", to=peer)
        assert json.loads(await server.recv())["type"] == "accepted"


asyncio.run(asyncio.wait_for(ring(*sys.argv[1:]), 20))
