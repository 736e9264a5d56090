"""The `--peer NAME[=PATH]` option."""

from __future__ import annotations

import argparse
import os
import shutil
from dataclasses import replace
from pathlib import Path

from bench.solvers.local_searches import LOCAL_SEARCHES, LocalSearch
from bench.solvers.packages import PACKAGES, Package
from bench.solvers.programs import PROGRAMS, Program

Solver = Package | Program | LocalSearch

_PEERS: tuple[Solver, ...] = (*PACKAGES, *PROGRAMS, *LOCAL_SEARCHES)
PEER_NAMES = ", ".join(peer.name for peer in _PEERS)


def parse_peer(text: str) -> list[Solver]:
    """The peer that `NAME[=PATH]` means; a name without its setting means every setting.

    PATH is a program's executable, or the interpreter of a package's environment.
    """
    name, _, path = text.partition("=")
    peers = [
        peer
        for peer in _PEERS
        if name.lower() in (peer.name.lower(), peer.name.lower().partition("(")[0])
    ]
    if not peers:
        raise argparse.ArgumentTypeError(f"unknown peer {name!r}; choose from {PEER_NAMES}")
    found = shutil.which(os.path.expanduser(path) or peers[0].path or name)
    if found is None:
        raise argparse.ArgumentTypeError(f"{path or name} is not an executable; give {name}=PATH")
    # Links are not resolved: an environment's interpreter is a link to the base one.
    return [replace(peer, path=str(Path(found).absolute())) for peer in peers]
