"""Calls from several threads. These also run under ThreadSanitizer."""
import os
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import DATA

import linkplex as lp

pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")
VILLAGE = DATA / "village.csv"


@pytest.mark.parametrize("networks", [1, 2])
def test_threads_get_their_own_results_and_errors(networks):
    nets = [lp.multiplex(VILLAGE) for _ in range(networks)]
    model = lp.fit_model(VILLAGE, "calls", "learned")

    def work(seed):
        net = nets[seed % networks]
        with pytest.raises(lp.LinkplexError, match=f"'layer {seed}'"):
            lp.predict_links(net, f"layer {seed}")
        return [lp.predict_links(net, model=model, nodes=["Zed", "Rose"], per_node=2).to_csv(),
                lp.evaluate_links(net, "calls", ["aa", "maa", "learned"], seed=seed).to_csv()]

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(work, range(8))) == list(map(work, range(8)))


def test_a_query_is_answered_during_another_threads_call(tmp_path):
    net = lp.multiplex(VILLAGE)
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = threading.Thread(target=lp.multiplex, args=[pipe])
    reader.start()
    # Opening returns once the other call has begun, and that cannot end before the pipe is closed.
    with ThreadPoolExecutor(1) as pool, open(pipe, "w", encoding="utf-8") as rows:
        rows.write("source,target\na,b\n")
        assert len(pool.submit(lp.predict_links, net, "calls", method="aa").result(60)) == 10
    reader.join()
