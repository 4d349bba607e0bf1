"""`explore` over the widget protocol, with Jupyter's own client."""

from fractions import Fraction

import ipywidgets
import pytest
from frontend import ENDLESS

CUBIC = "explore({params a; x^3 - x^2 = a}, a = [-1, 1])"
VIEW = "application/vnd.jupyter.widget-view+json"


def opened(exchange):
    return {content["comm_id"]: content["data"]["state"] for content in exchange.contents("comm_open")}


@pytest.fixture
def slider(kernel):
    """Its comm and its labels."""
    *_, (comm, state) = opened(kernel.run(CUBIC)).items()
    return comm, state["_options_labels"]


def tell(kernel, comm, data):
    return kernel.send("comm_msg", comm_id=comm, data=data)


def move(kernel, comm, index):
    return tell(kernel, comm, {"method": "update", "state": {"index": index}, "buffer_paths": []})


def updates(kernel, request):
    messages = kernel.published(request)
    return [m["content"]["data"] for m in messages if m["msg_type"] == "update_display_data"]


def test_the_models_are_those_of_ipywidgets(kernel):
    exchange = kernel.run(CUBIC)
    real = ipywidgets.Layout(), ipywidgets.SliderStyle(), ipywidgets.SelectionSlider(options=[0])
    for ours, theirs in zip(opened(exchange).values(), (widget.get_state() for widget in real), strict=True):
        assert set(ours) <= set(theirs)
        assert all(ours[key] == theirs[key] for key in theirs if key.startswith(("_model", "_view_m", "_view_n")))
    assert {m["metadata"].get("version") for m in exchange.published if m["msg_type"] == "comm_open"} == {"2.1.0"}
    slider, picture, answer = (content["data"] for content in exchange.contents("display_data"))
    assert slider[VIEW]["model_id"] in opened(exchange) and "from -1 to 1" in slider["text/plain"]
    assert "image/png" in picture and "signature 3" in answer["text/plain"]


def test_a_special_value_is_hit_exactly(kernel, slider):
    comm, labels = slider
    assert [Fraction(label) for label in labels] == sorted(set(map(Fraction, labels)))
    _picture, answer = updates(kernel, move(kernel, comm, labels.index("-4/27")))
    assert "a = -4/27, a special value" in answer["text/plain"] and "rank 2" in answer["text/plain"]


def test_stale_positions_are_not_drawn(kernel, slider):
    comm, _ = slider
    busy = kernel.send("execute_request", code=ENDLESS)
    requests = [move(kernel, comm, index) for index in range(20, -1, -1)]
    kernel.published(busy, until="display_data")
    kernel.manager.interrupt_kernel()
    *stale, last = (updates(kernel, request) for request in requests)
    assert not any(stale) and "a = -1," in last[1]["text/plain"]


def test_a_reloaded_page_finds_the_slider_where_it_was(kernel, slider):
    comm, _ = slider
    move(kernel, comm, 3)
    assert comm in kernel.ask("comm_info_request", target_name="jupyter.widget").reply["comms"]
    assert kernel.ask("comm_info_request", target_name="another").reply["comms"] == {}
    _busy, answer, _idle = kernel.published(tell(kernel, comm, {"method": "request_state"}))
    assert answer["content"]["data"]["state"]["index"] == 3
    kernel.send("comm_close", comm_id=comm)
    assert kernel.ask("comm_info_request").reply["comms"] == {}


def test_malformed_messages_are_ignored(kernel, slider):
    comm, labels = slider
    states = [None, [], {}, *({"index": index} for index in (-1, len(labels), 2**70, 0.5, "1", None, [1]))]
    bad = [None, 5, "x", [], {}, {"method": 1}, {"method": "custom"}]
    requests = [tell(kernel, comm, data) for data in bad + [{"method": "update", "state": state} for state in states]]
    strangers = ["", ".", "nobody.0", comm + "9", comm[:-1] + "layout", comm[:-1] + "-1", 7]
    requests += [move(kernel, stranger, 0) for stranger in strangers]
    assert [[m["msg_type"] for m in kernel.published(r)] for r in requests] == [["status", "status"]] * len(requests)
    assert updates(kernel, move(kernel, comm, 0))


def test_a_cell_that_fails_leaves_the_view_and_no_slider(kernel):
    exchange = kernel.run(f"{CUBIC}\nassert 1 = 2")
    assert exchange.kinds == ["execute_input", "display_data", "display_data", "error"]
    assert kernel.ask("comm_info_request").reply["comms"] == {}
