"""Measure how much faster a Dask cluster on loopback is than one local thread.

Starting the cluster is off the clock. Sending the graph and the workers' imports are on it.
"""

from __future__ import annotations

import argparse
import logging
import time

from distributed import Client, LocalCluster

from bench import options
from bench.session import Session
from bench.solvers.packages import OURS
from bench.table import exact, rounded

_PROBES = 200
_PROBE_BYTES = 20_000


def _task_costs(client: Client) -> tuple[float, float]:
    """The round trip of an empty task, and the CPU time of caller and scheduler in it."""
    executor = client.get_executor(pure=False)
    started, cpu = time.perf_counter(), time.process_time()
    for _ in range(_PROBES):
        executor.submit(bytes, bytes(_PROBE_BYTES)).result()
    return (time.perf_counter() - started) / _PROBES, (time.process_time() - cpu) / _PROBES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_rows(parser)
    options.add_method(parser)
    parser.add_argument("--workers", type=int, default=2, help="of one thread each (default: 2)")


def main(args: argparse.Namespace, session: Session) -> None:
    header = ["1 thread", "nodes", f"{args.workers} workers", "nodes", "speed-up"]
    table, instances = options.table_of_rows(args, header)
    trip = cpu = None
    for instance in instances:
        one = session.prove(OURS, instance, method=args.method)
        cluster = LocalCluster(
            n_workers=args.workers,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            silence_logs=logging.ERROR,
        )
        with cluster, Client(cluster) as client:
            many = session.prove(
                OURS, instance, method=args.method, scheduler=cluster.scheduler_address
            )
            trip, cpu = _task_costs(client)
        times = [rounded(one.seconds), exact(one.nodes), rounded(many.seconds), exact(many.nodes)]
        table.add([instance.name, *times, rounded(one.seconds / many.seconds)])
    print(f"\n- An empty task takes {rounded(trip)} s, and {rounded(cpu)} s of the caller's CPU")
