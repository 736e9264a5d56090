"""The rows of the check. They come from every suite of the index, and give every lane some work.

A proof takes the release 0.05 to 3 s on one thread. A stopped row is far from its proof.
"""

from __future__ import annotations

from bench.check.trial import Trial

_PAPER = {
    "lagrangian": "MANN_a27 brock200_4 p_hat300-2 hamming8-4",
    "stab": "brock200_2 C125.9",
}
_PROOFS = {
    "dense": "p_hat700-2 1dc.256 DSJC500.5 monoton-7 sanr200_0.9 p_hat1500-1 MANN_a45 keller5",
    "sparse": """vc-exact_031 vc-exact_038 vc-exact_083 vc-exact_085 vc-exact_106 vc-exact_153
        rgg_n_2_15_s0 N353_d0.8_s0_r3.0""",
    "weighted": "ecc-09-19-4-6 wdp-in201 wdp-in501 Grids_26 ProteinFolding_11",
    "medium": "uk fe_pwt-w cs4-w ref-60-500-0 kidney-079",
    "open": "uai-DBN_13 kidney-084 wing-w",
    "structured": "regular-3-240 regular-4-200",
    "packing": "assignment matching auction antichain",
}
_FROM_GROUPS = "assignment-3d auction"
_STOPPED = """4elt wing_nodal-w labels-NL-1km-8 mesh-cow sat-f600 frb59-26-4 1zc.2048
    price-DSJC250.1 latin-square cats-arbitrary"""
_STOPPED_SECONDS = 1
_TWO_THREADS = "p_hat500-3 MANN_a45 vc-exact_091 wdp-in501 cs4-w ProteinFolding_11"


def trials() -> list[Trial]:
    """A new trial for each row."""
    limit = {"time_limit": _STOPPED_SECONDS}
    return [
        *(
            Trial("proof", "paper", row, {"method": method})
            for method, rows in _PAPER.items()
            for row in rows.split()
        ),
        # In `auto`, theta starts too late for a short proof.
        Trial("proof", "paper", "gen200_p0.9_44", {"engines": "theta,annealing"}),
        *(Trial("proof", suite, row) for suite, rows in _PROOFS.items() for row in rows.split()),
        *(Trial("proof", "packing", row, groups=True) for row in _FROM_GROUPS.split()),
        *(Trial("stopped", "stopped", row, limit) for row in _STOPPED.split()),
        *(Trial("threads", "threads", row, {"threads": 2}) for row in _TWO_THREADS.split()),
        Trial("small", "small", "small call"),
    ]
