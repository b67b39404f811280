#!/usr/bin/env python3
"""Reads a dump of `utra tx` with NumPy, and checks the CRC of each block.

    utra tx examples/traffic.toml -o traffic.sigmf-meta --dump sent
    python3 examples/python/check_crc.py sent 37 data dch

A dump's blocks have no CRC, but its coded bits do. A turbo code sends each
bit as it is, and a convolutional code without noise can be undone bit by bit.
So this takes the blocks and their parity back out of coded.npy, and holds
them against blocks.npy and a CRC of its own. Clauses are of TS 25.212.
"""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Bits = NDArray[np.uint8]

# 4.2.1.1: the powers of D in each generator polynomial.
CRC_POWERS = {
    8: (8, 7, 4, 3, 1, 0),
    12: (12, 11, 3, 2, 1, 0),
    16: (16, 12, 5, 0),
    24: (24, 23, 6, 5, 1, 0),
}

# 4.2.2.2 and 4.2.3: bits out for a bit in, the bits of the tail, the largest
# code block, and the generator of the first output.
CODES = {
    "turbo": (3, 12, 5114, 0o400),
    "conv-1/2": (2, 16, 504, 0o561),
    "conv-1/3": (3, 24, 504, 0o557),
}


def crc_ok(block: Bits, parity: Bits) -> bool:
    """The parity is sent last bit first (4.2.1.2), and leaves no remainder."""
    generator = sum(1 << power for power in CRC_POWERS[len(parity)])
    remainder = 0
    for bit in np.concatenate([block, parity[::-1]]).tolist():
        remainder = remainder << 1 | bit
        if remainder >> len(parity):
            remainder ^= generator
    return remainder == 0


def uncode(coded: Bits, coding: str, payload_bits: int) -> Bits:
    """The blocks of one TTI, each followed by its parity."""
    outputs, tail, largest, generator = CODES[coding]
    bits = []
    for code_block in np.split(coded, -(-payload_bits // largest)):
        earlier = 0  # The last eight bits, with the newest at the top.
        for output in code_block[:-tail:outputs].tolist():
            bits.append(output ^ bin(earlier & generator).count("1") % 2)
            earlier = earlier >> 1 | bits[-1] << 7
    return np.array(bits[-payload_bits:], np.uint8)  # Filler bits come first.


def named(entries: list[dict[str, Any]], name: str) -> dict[str, Any]:
    for entry in entries:
        if entry["name"] == name:
            return entry
    sys.exit(f"the dump has {[e['name'] for e in entries]}, but no {name!r}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("dump", type=Path)
    for name in ("cell", "channel", "transport"):
        parser.add_argument(name)
    parser.add_argument("--coding", choices=CODES, default="turbo")
    parser.add_argument("--crc-bits", choices=CRC_POWERS, type=int, default=16)
    args = parser.parse_args()

    index = json.loads((args.dump / "index.json").read_bytes())
    if index["version"] != 1:
        sys.exit(f"this reads version 1 of a dump, not {index['version']}")
    channel = named(named(index["cells"], args.cell)["channels"], args.channel)
    transport = named(channel["transport"], args.transport)
    folder = args.dump / transport["folder"]
    if not (folder / "coded.npy").exists():
        sys.exit("the dump has no coded bits; make it with utra tx")
    blocks = np.load(folder / "blocks.npy", mmap_mode="r")
    coded = np.load(folder / "coded.npy", mmap_mode="r")

    good = total = 0
    ttis = transport["ttis"]
    ends = [tti["start"]["coded"] for tti in ttis[1:]] + [len(coded)]
    for tti, end in zip(ttis, ends):
        count, size, start = tti["blocks"], tti["block_bits"], tti["start"]
        if count == 0:
            continue
        sent = blocks[start["blocks"]:][:count * size].reshape(count, size)
        payload_bits = count * (size + args.crc_bits)
        payload = uncode(coded[start["coded"]:end], args.coding, payload_bits)
        for block, found in zip(sent, np.array_split(payload, count)):
            total += 1
            good += (np.array_equal(block, found[:size])
                     and crc_ok(block, found[size:]))
    print(f"{good} of {total} blocks have the right CRC")
    return 0 if 0 < good == total else 1


if __name__ == "__main__":
    sys.exit(main())
