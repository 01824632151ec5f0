"""Notes, errors, threads, Ctrl-C and progress."""
import importlib.metadata
import os
import signal
import subprocess
import sys
import textwrap
import threading

import pytest
from conftest import DATA

import linkplex as lp

pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")


def test_notes_and_errors_speak_python_and_point_at_the_caller(village):
    with pytest.warns(lp.LinkplexWarning, match="`weighted=True`") as notes:
        lp.multiplex(village.assign(weight=range(1, len(village) + 1)))
    assert notes[0].filename == __file__
    with pytest.raises(lp.LinkplexError, match="`top`: expected a whole number"):
        lp.predict_links(village, top=-1)
    with pytest.raises(lp.LinkplexError, match="unknown option 'tpo'"):
        lp.predict_links(village, tpo=1)


def test_long_work_shows_progress_lets_threads_run_and_stops_on_ctrl_c(village, capsys):
    lp.show_progress(True)
    # A background job starts with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1.5, signal.raise_signal, [signal.SIGINT]).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            lp.evaluate_links(village, "calls", repeats=5000, max_hours=0)
    finally:
        lp.show_progress(None)
    assert "% " in capsys.readouterr().err
    assert len(lp.predict_links(village, "calls", top=2)) == 2


def run_beside_long_work(code, folder):
    """In a process of its own, once a daemon thread is deep in a call."""
    script = textwrap.dedent(f"""
        import multiprocessing, os, signal, sys, threading, time, warnings
        import linkplex as lp
        warnings.simplefilter("ignore")
        village = {str(DATA / "village.csv")!r}
        net = lp.multiplex(village)
        threading.Thread(target=lp.evaluate_links, args=(net, "calls"), daemon=True,
                         kwargs={{"repeats": 100000, "max_hours": 0}}).start()
        time.sleep(0.3)
        """) + textwrap.dedent(code)
    run = subprocess.run([sys.executable, "-c", script], cwd=folder, capture_output=True, text=True,
                         timeout=120)
    return run.returncode, run.stdout, run.stderr


def test_the_program_may_end_during_a_call(tmp_path):
    assert run_beside_long_work("", tmp_path) == (0, "", "")


def test_a_child_that_is_forked_during_a_call_can_call_too(tmp_path):
    assert run_beside_long_work("""
        child = multiprocessing.get_context("fork").Process(
            target=lambda: print(len(lp.multiplex(village).nodes)), daemon=True)
        child.start()
        child.join(60)
        """, tmp_path) == (0, "72\n", "")


def test_a_signal_does_not_end_the_wait_for_a_named_pipe(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    heard = []
    before = signal.signal(signal.SIGALRM, lambda *_: heard.append(True))
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        threading.Timer(0.5, pipe.write_text, ["source,target\na,b\n"]).start()
        net = lp.multiplex(pipe)
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        read = []
        reader = threading.Timer(0.5, lambda: read.append(pipe.read_text()))
        reader.start()
        lp.Model("{}").save(pipe)
        reader.join()
    finally:
        signal.signal(signal.SIGALRM, before)
    assert (net.nodes, read, len(heard)) == (["a", "b"], ["{}"], 2)


def test_the_package_has_the_version_of_the_command_and_a_readme():
    command = subprocess.check_output([os.environ["LINKPLEX"], "--version"], text=True)
    metadata = importlib.metadata.metadata("linkplex")
    assert lp.__version__ == metadata["Version"] == command.split()[1]
    assert "predict_links" in metadata.json["description"]
