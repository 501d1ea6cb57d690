"""Long work shows its progress, lets other threads run, and can be stopped."""

import multiprocessing
import signal
import threading

import networkx as nx
import pytest

from seedscope import Network, _progress

# This would take hours.
ENDLESS = {"seeds": range(200), "weights": 0.5, "runs": 1_000_000}


@pytest.fixture(scope="module")
def large():
    return Network(nx.barabasi_albert_graph(20_000, 3, seed=1))


def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_work(large):
    began = threading.Event()

    def interrupt():
        began.wait()
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        large.explain(**ENDLESS, progress=lambda *_: began.set())
    assert large.spread(seeds=[0], weights=0, runs=512).spread.value == 1


def test_an_error_in_the_watcher_ends_the_call(large):
    def watcher(stage, done):
        if stage:
            raise LookupError(done)

    with pytest.raises(LookupError) as raised:
        large.explain(**ENDLESS, progress=watcher)
    assert 0 <= raised.value.args[0] < 1


def test_the_line_of_progress_is_wiped_at_the_end(monkeypatch, capsys):
    monkeypatch.setattr(_progress, "PATIENCE", 0)
    with _progress.watching(True) as show:
        show("Choosing", 0.5)
    _, line, wiped, _ = capsys.readouterr().err.split("\r")
    assert "50% Choosing" in line and wiped.isspace()


@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods()[:2])
def test_other_processes_get_the_same_report(network, start):
    here = network.select(k=2, runs=512, threads=1)
    with multiprocessing.get_context(start).Pool(1) as pool:
        there = pool.apply(network.select, kwds={"k": 2, "runs": 512})
    assert there.to_dict() == here.to_dict()
