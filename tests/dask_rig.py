"""A Dask cluster on loopback whose scheduler and workers are processes to freeze and to kill."""

import asyncio
import gc
import logging
import multiprocessing
import os
import sys

import dask
from distributed import Client, Scheduler, Worker

# A process forked from a server that has imported Dask starts in a fraction of the time.
PROCESSES = multiprocessing.get_context("forkserver")
PROCESSES.set_forkserver_preload(["distributed", "numpy"])


def busy_workers(client):
    return [address for address, keys in client.processing().items() if keys]


def tasks_done(client, worker):
    done = client.run(lambda dask_worker: dask_worker.state.executed_count, workers=[worker])
    return done[worker]


def graphs_held(client):
    """By the workers, wherever they keep them."""

    def count():
        kinds = (type(item) for item in gc.get_objects())
        return sum(k.__module__ == "repstab._cluster.task" and "work_on" in vars(k) for k in kinds)

    return sum(client.run(count).values())


def without_repstab():
    sys.modules["repstab"] = None


def dying_on_receipt_of_a_graph():
    from repstab._cluster import task

    task._rebuild = lambda *_: os._exit(1)


def _serve(kind, options, prepare, pipe):
    async def serve():
        async with kind(host="127.0.0.1", dashboard_address="127.0.0.1:0", **options) as server:
            pipe.send(server.address)
            await server.finished()

    logging.disable(logging.CRITICAL)
    dask.config.set({"distributed.worker.profile.enabled": False})
    dask.config.set({"distributed.scheduler.http.routes": [], "distributed.worker.http.routes": []})
    if prepare:
        prepare()
    asyncio.run(serve())


class Rig:
    """Processes go by their addresses. `prepare` runs in one before it starts to serve."""

    def __init__(self, prepare=None):
        self.processes = {}
        self.scheduler = self.start_scheduler(0, prepare)
        self.client = Client(self.scheduler, set_as_default=False)

    def start_scheduler(self, port, prepare=None):
        return self._start(Scheduler, {"port": port, "dashboard": False}, prepare)

    def add_worker(self, prepare=None):
        return self._start(Worker, {"scheduler_ip": self.scheduler, "nthreads": 1}, prepare)

    def signal(self, address, number):
        os.kill(self.processes[address].pid, number)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes.values():
            process.kill()
            process.join()
        self.client.close()

    def _start(self, kind, options, prepare):
        ours, theirs = PROCESSES.Pipe()
        process = PROCESSES.Process(
            target=_serve, args=(kind, options, prepare, theirs), daemon=True
        )
        process.start()
        theirs.close()
        address = ours.recv()
        self.processes[address] = process
        return address
