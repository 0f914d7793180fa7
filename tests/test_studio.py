"""The studio without a browser, and the report."""

import base64
import io
import json
import re

import pandas as pd
import pytest
from catalogue import upload
from pytest import approx
from test_formats import WRITERS

import solarlab as sl
from solarlab import samples
from solarlab.cli import main
from solarlab.report.verdict import assumptions, verdict
from solarlab.widgets import _studio_inputs, what_if

pytestmark = pytest.mark.slow


@pytest.fixture
def studio(monkeypatch):
    def offline(site):
        raise ConnectionError("PVGIS cannot be reached.")

    monkeypatch.setattr(_studio_inputs, "download_weather", offline)
    return what_if.studio()


def enter(studio, **values):
    for name, value in values.items():
        studio.controls[name].value = value


def saved(studio, name):
    return base64.b64decode(
        re.search(f'download="{name}" href="[^,]*,([^"]*)', studio._files.value)[1]
    )


def test_the_python_and_the_csv_repeat_the_table(studio):
    tariff = " ".join(["0,1"] * 17 + ["0,4"] * 7)
    enter(studio, where="-33.9, 151.2", means="6 5.5 4.6 3.6 2.7 2.3 2.6 3.4 4.5 5.4 5.9 6.4")
    enter(studio, tilt=25, azimuth=300, horizon="0: 10, 180: 0", price=tariff, panels=900, rate=3)
    assert not studio.problem
    names, table = {}, studio.study.table
    exec(saved(studio, "what_if.py"), names)
    csv = pd.read_csv(io.BytesIO(saved(studio, "what-if.csv")), index_col=0)
    for column in ("electricity", "payback", "net_value"):
        assert names["result"][column].to_dict() == approx(table[column].to_dict())
        assert csv[column].to_dict() == approx(table[column].to_dict(), abs=0.001)
    assert csv.net_value.is_monotonic_decreasing and csv.upper_bound["with a mirror"]


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("price", "cheap", "Cannot read"),
        ("price", "0.1 0.2", "one, or 24"),
        ("panels", -5, "0 or more"),
        ("years", 0, "from 1 to 100"),
        ("albedo", 20, "type 0.2"),
        ("horizon", "south is a hill", "as a horizon"),
        ("horizon", "20: 180", "swap"),
        ("where", "100, 20", "swap latitude"),
        ("where", "Lodnon", "Did you mean"),
        ("means", "1 2 3", "First type"),
        ("upload", upload("<img src=x>.pdf", b"%PDF-1.4"), "a PDF"),
        ("horizon_file", upload("a.csv", b"a,b,c\n1,2,3\n4,5,6\n"), "no horizon"),
    ],
)
def test_a_bad_entry_keeps_the_last_good_result_until_it_is_mended(studio, name, value, message):
    before, good = studio._table.value, studio.controls[name].value
    enter(studio, **{name: value})
    assert message in studio.problem and "<img" not in studio._message.value
    assert studio._table.value == before
    enter(studio, **{name: good})
    assert not studio.problem and studio._table.value == before


def test_a_download_that_fails_says_so(studio):
    enter(studio, where="48.1, 11.6")
    studio.controls["download"].click()
    assert "cannot be reached" in studio.problem and "48.10° N" in studio._verdict.value


def test_part_of_a_year_gets_no_payback_and_a_file_takes_options(studio):
    enter(studio, upload=upload("log.csv", samples.sensor_log().encode()))
    assert "its town or its coordinates" in studio.problem
    enter(
        studio,
        where="36.1, -79.95",
        options='stamps="end", columns={"poa": "Tilted B"}, plane=Fixed(24, 197)',
    )
    assert not studio.problem and "worked back" in studio._notes.value
    assert "only part of a year" in studio._verdict.value and "payback" not in studio._table.value


def test_a_free_mirror_ranks_first_but_is_labelled_and_not_recommended(studio):
    enter(studio, mirror=0, **{"one-axis": 5000, "two-axis": 5000})
    assert studio.study.ranked.index[0] == "with a mirror" and "mirror" not in verdict(studio.study)
    assert "with a mirror (upper bound)" in studio._table.value


def test_the_command_writes_a_report_that_stands_alone(greensboro, tmp_path, capsys):
    weather, report = tmp_path / "site.epw", tmp_path / "report.html"
    weather.write_text(WRITERS["EPW"](greensboro.data).replace("Town", "<script>x</script>"))
    words = [
        "what-if",
        str(weather),
        "--tilt=20",
        "--horizon=15",
        "--price=0.3",
        "--cost=panels=1000",
    ]
    assert main([*words, "--report", str(report), "--json"]) == 0
    rows, page = json.loads(capsys.readouterr().out), report.read_text(encoding="utf-8")
    made = sl.electricity(sl.load_weather(weather).assuming(horizon=15), sl.Fixed(20))
    assert rows["your panel"]["payback"] == approx(1000 / (0.3 * made - 10), abs=0.001)
    assert (
        f"makes {made:.0f} kWh" in page
        and "(upper bound)" in page
        and rows["with a mirror"]["upper_bound"]
    )
    assert "<script" not in page and "&lt;script&gt;" in page
    assert all(link.startswith("data:") for link in re.findall('(?:src|href)="([^"]*)', page))
    assert main(words) == 0 and capsys.readouterr().out.count("upper bound") >= 2
    assert main([*words, "--report", str(weather)]) == 2 and weather.read_text().startswith(
        "LOCATION"
    )


def test_a_tariff_adds_the_fixed_plane_that_earns_most(studio):
    enter(studio, price=" ".join(["0.1"] * 16 + ["0.5"] * 5 + ["0.1"] * 3))
    study = studio.study
    assert study.rows["fixed, for the tariff"].collector.azimuth > 210
    values = study.table.net_value
    assert values["fixed, for the tariff"] > values["best fixed"] + 100
    assert "UTC−5, with no summer time" in " ".join(assumptions(study))


@pytest.mark.parametrize(("box", "label"), [("rate", "Interest"), ("upkeep", "Upkeep")])
def test_boxes_in_per_cent_are_corrected_in_per_cent(studio, box, label):
    enter(studio, **{box: 150})
    assert studio.problem.startswith(f"{label} is 150 % a year")


def test_a_house_typed_with_no_ends_is_called_a_wall(studio):
    enter(studio, horizon="150:25 210:25")
    assert "25° high, like a ring of hills" in studio._verdict.value
    enter(studio, horizon="149: 0, 150: 25, 210: 25, 211: 0")
    assert not studio.problem and "horizon" not in studio._verdict.value


def test_the_place_menu_names_a_place_only_while_it_is_in_use(studio):
    enter(studio, place="Rome", where="48, 11", means="1 2 3 4 5 5 5 4 3 2 1 1")
    assert studio.controls["place"].value is None and studio.study.weather.site.latitude == 48
    enter(studio, place="Rome")
    assert studio.study.weather.site.name == studio.controls["place"].value == "Rome"


def test_a_price_in_cents_is_questioned(studio):
    assert "cents" not in verdict(studio.study)
    enter(studio, price="15")
    assert "cents" in verdict(studio.study)
