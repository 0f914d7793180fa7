"""A study as one HTML file that needs nothing else."""

import base64
from html import escape

from solarlab.plots.render import render
from solarlab.report import picture, what_if
from solarlab.report.study import YOURS, Study

_HEADINGS = {
    "cost": "cost",
    "payback": "payback",
    "cost_per_kwh": "cost of a kWh",
    "net_value": "net value",
}
TABLE_STYLE = """
.solarlab-options { border-collapse: collapse; width: 100%; line-height: 1.3 }
.solarlab-options :is(th, td) { padding: 2px 5px; text-align: right; white-space: nowrap }
.solarlab-options tr { border-bottom: 1px solid #8884 }
.solarlab-options .words { text-align: left }
.solarlab-options .setting { white-space: normal; font-size: 0.85em; font-weight: normal }
.solarlab-options .yours { background: #0072B226 }
"""


def data_link(content: bytes, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def options_table(study: Study, settings: bool = True) -> str:
    """The options, best first. Each row's setting is its tool tip, and is printed too if asked."""
    money = _HEADINGS if study.priced else {}
    head = '<th class="words">option</th>'
    head += "".join(
        f"<th>{name}</th>" for name in ("light, kWh/m²", "light gain", "kWh/kWp", *money.values())
    )
    rows = []
    for name, row in study.ranked.iterrows():
        cells = [f"{row.irradiation:.0f}", f"{100 * row.gain:+z.1f} %", f"{row.electricity:.0f}"]
        cells += [what_if.money_cell(column, row[column]) for column in money]
        rows.append(
            f'<tr class="{"yours" * (name == YOURS)}" title="{escape(row.setting)}">'
            f'<th class="words" scope="row">{escape(what_if.labelled(name, row))}'
            + f'<div class="setting">{escape(row.setting)}</div>' * settings
            + "</th>"
            + "".join(f"<td>{cell}</td>" for cell in cells)
            + "</tr>"
        )
    return f'<table class="solarlab-options"><tr>{head}</tr>{"".join(rows)}</table>'


def bullets(notes: list[str]) -> str:
    items = "".join(f"<li>{escape(note)}</li>" for note in notes)
    look = "line-height: 1.4; margin: 0"
    return f'<ul class="tex2jax_ignore mathjax_ignore" style="{look}">{items}</ul>'


def as_html(study: Study, png: bytes | None = None) -> str:
    png = png or render(lambda figure: picture.draw(figure, study), picture.HEIGHT, dpi=150)
    site, csv = (
        escape(str(study.weather.site)),
        data_link(what_if.as_csv(study).encode("utf-8-sig"), "text/csv"),
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>What if? {site}</title>
<style>
body {{ font: 15px/1.5 system-ui, sans-serif; max-width: 1040px; margin: 2em auto; padding: 0 1em }}
img {{ width: 880px; max-width: 100% }}
pre {{ white-space: pre-wrap; font-size: 0.8em; background: #8882; padding: 1em }}
{TABLE_STYLE}</style>
<h1>What if? {site}</h1>
<p><b>{escape(study.verdict)}</b></p>
<h2>The options, best first</h2>
<p>Sums are {study.span}. Gains are in light, over "{study.table.index[0]}". Money is for each kWp.
Azimuth is a compass bearing. <a download="what-if.csv" href="{csv}">Save this table as CSV</a>.</p>
{options_table(study)}
<h2>The map and the months</h2>
<img alt="{picture.DESCRIPTION}" src="{data_link(png, "image/png")}">
<h2>Assumptions</h2>
{bullets(study.assumptions())}
<h2>To repeat it in Python</h2>
<pre>{escape(what_if.as_python(study))}</pre>
</html>
"""
