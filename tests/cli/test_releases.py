"""What each release printed is still printed: the same names, of the same types and units, with the same numbers."""

import json
from fnmatch import fnmatchcase
from functools import cache

import pytest
from releases import COMMANDS, FOLDER, calc, outline, run

RECORDS = {
    (file.parent.name, name): printed
    for file in sorted(FOLDER.glob("*/printed.json"))
    for name, printed in json.loads(file.read_text("utf-8")).items()
}
LIMITS = "*_low, *_high, *.low, *.high"
DOUBT_IN_M = f"{LIMITS}, chance, median_gain, *.sd"
RANGES = "*.scope, *.in_range"
CHANGED = [
    ("0.1.0", "release with noise", DOUBT_IN_M, "the limits take in the doubt in M"),
    ("0.1.0", "planner", DOUBT_IN_M, "the same"),
    ("0.1.0", "*.shrimp: *", DOUBT_IN_M, "the same, which the project announces"),
    ("0.1.0", "mortality", "combined*, *.weight", "Pauly's formulas have no weight for a crustacean"),
    ("0.1.0", "elefan", "linf, k, anchor, t0, age_95", "narrower bounds by default"),
    ("0.1.0", "lengths by year", "samples, rows of dates, dates.*", "the years were pooled"),
    ("0.1.0", "tag-return*", f"{LIMITS}, m_se", "profile limits"),
    ("0.1.0", "mortality*", RANGES, "the ranges were not their papers'"),
    ("0.2.0", "mortality*", RANGES, "the same"),
    ("0.2.0", "mating, Deng 1974", "cumulative, males_lost, rate_1, periods.*", "the paper's count, as in 0.1.0"),
    ("0.2.0", "decline of mixed roles", "*", "a series was left out, which 0.1.0 fitted"),
    ("0.2.0", "hardwickii.shrimp: *", "m_low, m_high", "a linked M is shown with its own range"),
    ("0.3.0", "mortality-workbench.shrimp: *", "mean_m_low, mean_m_high", "the same"),
    ("0.3.0", "simulated-samples.shrimp: *", f"{LIMITS}, chance_*", "links carry the doubt of their estimates"),
    (
        "*",
        "*.shrimp: Release with the combined M",
        "fmax_mean, fmax_cv, f01_cv",
        "a few draws far out in M's tail set these",
    ),
]
"""Each is the release, patterns for the command and for its results, and the reason. Their names and types stay."""
WITHDRAWN = [
    ("0.1.0", "decline beside an effort", "*", "the effort was fitted as a second series"),
    ("0.2.0", "table *", "data.*.label, data.*.column_*", "where the releases disagree, 0.1.0 is served"),
]
"""The same, for results that could not keep even their names or types."""


@cache
def printed_now(release, name):
    project, _, scenario = name.partition(".shrimp: ")
    return outline(opened(release, project)[scenario], tables=False) if scenario else calculated(name)


@cache
def calculated(name):
    return outline(calc(name))


@cache
def opened(release, project):
    return run(FOLDER / release / f"{project}.shrimp")


def kind(value):
    """JSON has one type of number, and null stands for a number that does not exist."""
    return "number" if value is None or type(value) in (int, float) else type(value).__name__


def same(then, now):
    return then == now or (
        kind(then) == "number" and None not in (then, now) and now == pytest.approx(then, 2e-3, 1e-9)
    )


def among(excuses, release, name, key):
    return any(
        fnmatchcase(release, own)
        and fnmatchcase(name, command)
        and any(fnmatchcase(key, each) for each in keys.split(", "))
        for own, command, keys, _ in excuses
    )


@pytest.mark.parametrize(("release", "name"), RECORDS)
def test_a_released_command_prints_what_it_did(release, name):
    now = printed_now(release, name)
    then = {key: value for key, value in RECORDS[release, name].items() if not among(WITHDRAWN, release, name, key)}
    lost = [
        key for key in then if key not in now and not (key.startswith("warns") and among(CHANGED, release, name, key))
    ]
    retyped = [key for key in then if key in now and kind(then[key]) != kind(now[key])]
    moved = {
        key: (value, now[key])
        for key, value in then.items()
        if key in now and not same(value, now[key]) and not among(CHANGED, release, name, key)
    }
    assert (lost, retyped, moved) == ([], [], {})


def test_every_command_was_taken_by_some_release():
    assert set(COMMANDS) <= {name for _, name in RECORDS}


@pytest.mark.parametrize(("release", "name"), [record for record in RECORDS if ".shrimp: " in record[1]])
def test_a_saved_project_changes_no_answer_unannounced(release, name):
    project, _, scenario = name.partition(".shrimp: ")
    now = printed_now(release, name)
    moved = [key for key, value in RECORDS[release, name].items() if not same(value, now[key])]
    assert not moved or "corrected" in {notice["code"] for notice in opened(release, project)[scenario]["warnings"]}


def test_every_column_of_a_table_has_a_key_whichever_release_numbered_it():
    tables = calc("table with words between")["tables"]
    first = {column["heading"]: tables["data"][0][column["key"]] for column in tables["columns"]}
    assert first == {"month": "1", "port": "Dalian", "catch": 90, "effort": 10, "remarks": "calm"}
    assert (tables["data"][0]["column_3"], tables["data"][0]["column_4"]) == (10, "calm")
