"""Every command gives the command line's report, and every option is a keyword."""

import inspect
import pickle
from datetime import datetime, timedelta

import pandas as pd
import pytest

import seedscope
from seedscope import BadInput, Network, Note, _native

QUESTIONS = [
    ("spread", {"seeds": [0, 5], "model": "sir", "recovery": 0.5}),
    ("explain", {"seeds": [0, 5, 8], "model": "lt", "weights": "wc", "steps": 2}),
    ("select", {"cost": "cost", "budget": 6, "group": "village", "fair": True}),
    ("select", {"k": 2, "method": "degree", "refine": "sim", "attendance": 0.5}),
    ("compare", {"seeds": [1, 2], "ks": [1, 2], "methods": ["degree", "random"]}),
    ("advise", {"seeds": [1, 2], "barred": [0]}),
    ("sweep", {"seeds": [0, 5], "strengths": [0.5, 1, 2], "method": "degree"}),
    ("protect", {"k": 2, "sources": [0]}),
    ("fit", {"adopted_at": "month"}),
]


@pytest.fixture
def files(tmp_path, ties, people):
    ties.to_csv(tmp_path / "ties.csv", index=False)
    people.convert_dtypes().to_csv(
        tmp_path / "people.csv", index=False, float_format="%g"
    )
    return tmp_path / "ties.csv", tmp_path / "people.csv"


@pytest.mark.parametrize(("command", "options"), [("inspect", {}), *QUESTIONS])
def test_a_file_gets_the_command_lines_report(files, command_line, command, options):
    options = {} if command == "inspect" else {**options, "runs": 512}
    result = getattr(Network(*files, decimal="point"), command)(**options)
    expected = command_line(
        command, files[0], nodes=files[1], decimal="point", **options
    )
    assert result.to_dict() == expected

    again = pickle.loads(pickle.dumps(result))
    assert again.to_dict() == expected
    assert (again.nodes, again.methods) == (result.nodes, result.methods)
    assert again._repr_html_() == result._repr_html_()
    for field in expected:
        assert getattr(again, field) is not None or expected[field] is None


@pytest.mark.parametrize(("command", "options"), QUESTIONS)
def test_frames_get_the_same_figures(network, files, command_line, command, options):
    found = getattr(network, command)(**options, runs=512).to_dict()
    reading = {"nodes": files[1], "decimal": "point"}
    expected = command_line(command, files[0], **reading, **options, runs=512)
    assert {**found, "notes": []} == {**expected, "notes": []}


def test_dates_work_as_in_a_file(tmp_path, command_line):
    times = pd.to_datetime(["2020-03-01 09:00", "2020-03-02 09:00", "2020-03-09 09:00"])
    log = pd.DataFrame({"source": list("abc"), "target": list("bcd"), "time": times})
    log.to_csv(tmp_path / "log.csv", index=False)
    usual = {"seeds": ["a"], "timed": True, "weights": 1}
    found = Network(log).spread(
        **usual, infectious=timedelta(days=2), from_=datetime(2020, 3, 1)
    )
    expected = command_line(
        "spread", tmp_path / "log.csv", **usual, infectious="2d", from_="2020-03-01"
    )
    assert found.to_dict()["spread"] == expected["spread"]
    assert found.to_dict()["clock"] == expected["clock"]


def test_the_types_and_the_help_have_every_option_and_no_other():
    rows = _native.option_rows()
    reading = {name for name, _, _, commands in rows if not commands}
    asking = {name for name, *_ in rows} - reading
    assert set(seedscope.Reading.__annotations__) == reading | {"progress"}
    assert set(seedscope.Options.__annotations__) == asking | {"progress", "threads"}

    hints = seedscope.Options.__annotations__ | seedscope.Reading.__annotations__
    for name, takes, _, commands in rows:
        assert (hints[name] == bool | None) == (takes in ("Switch", "YesOrNo")), name
        assert takes != "Nodes" or hints[name] == hints["seeds"], name
        for method in [getattr(Network, it) for it in commands or ["__init__"]]:
            assert name in inspect.signature(method).parameters
            assert f"\n{name}\n" in method.__doc__ and " --" not in method.__doc__
    assert "sources" not in inspect.signature(Network.select).parameters


def test_plans_come_in_any_form_and_keep_their_order(network, tmp_path):
    table = pd.DataFrame({"plan": ["z", "z", "a"], "node": [0, 5, 9]})
    table.to_csv(tmp_path / "plans.csv", index=False)
    found = [
        network.compare(plans=plans, methods=["degree"], runs=512).plans
        for plans in ({"z": [0, 5], "a": 9}, table, tmp_path / "plans.csv")
    ]
    assert dict(zip(found[0]["name"], found[0]["nodes"], strict=True)) == {
        "z": [0, 5],
        "a": [9],
    }
    assert found[0].equals(found[1]) and found[0].equals(found[2])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"k": 0}, "^k"),
        ({"k": 2.5}, "^k"),
        ({"strength": float("nan")}, "^strength"),
        ({"per_group": 1}, "per_group.* group"),
        ({"from_": 3}, "from_"),
        ({"wieghts": 1}, "Did you mean weights"),
        ({"command": "fit"}, "no keyword command"),
        ({"directed": True}, r"keyword of Network\(\)"),
        ({"threads": 0}, "^threads"),
        ({"fixed": [77]}, 'no node "77"'),
        ({"fixed": [[1]]}, "^fixed"),
        ({"fixed": pd.Series([True, False])}, "^fixed"),
        ({"cost": "price", "budget": 3}, "^cost"),
        ({"timed": True}, "^timed"),
        ({"eligible": {"village": "Hill"}}, "^eligible"),
        ({"model": "\ud800"}, "."),
    ],
)
def test_a_bad_keyword_is_named_and_no_flag_is(network, options, words):
    with pytest.raises(ValueError, match=words) as raised:
        network.select(**options)
    assert raised.type is BadInput and "--" not in str(raised.value)


def test_a_keyword_without_effect_warns_at_the_callers_line(network):
    with pytest.warns(Note, match="budget") as caught:
        network.spread(seeds=[0], budget=3, cost="cost", runs=512)
    assert caught[0].filename == __file__


def test_advice_names_keywords_too(ties):
    with pytest.raises(BadInput, match=r"with nodes\.$"):
        Network(ties).select(group="village")
