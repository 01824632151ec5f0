"""Notes, errors, threads, Ctrl-C and progress."""
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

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


def test_threads_get_their_own_results_and_errors(village):
    net = lp.multiplex(village)

    def work(seed):
        with pytest.raises(lp.LinkplexError, match=f"'layer {seed}'"):
            lp.predict_links(net, f"layer {seed}")
        return lp.evaluate_links(net, "calls", ["aa", "maa"], seed=seed).auc.tolist()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(12))) == list(map(work, range(12)))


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
