from dataclasses import replace

import openpyxl
import pytest

from gow.calculations.catalog import find
from gow.calculations.session import Session
from gow.files.disk import FileError
from gow.files.workbook import write_workbook


def values(sheet):
    return [cell for row in sheet.values for cell in row]


def test_a_page_has_its_numbers_sources_and_a_native_chart(tmp_path):
    report = Session().report(find("gas"))
    write_workbook(tmp_path / "gas.xlsx", [report])
    sheet = openpyxl.load_workbook(tmp_path / "gas.xlsx")["Gas"]
    rows = {row[0]: row[1:3] for row in sheet.values}
    density = report.result.value("density", "lb/ft3")
    assert rows["Density"] == (pytest.approx(density, rel=1e-14), "lb/ft³")
    assert rows["Base conditions"][0] == "14.696 psia, 60 °F"
    assert any("AGA Report No. 8" in str(cell) for cell in values(sheet))
    (chart,) = sheet._charts
    assert len(chart.series) == 2
    assert chart.x_axis.delete is False


def test_a_users_text_is_never_a_formula(tmp_path):
    report = replace(Session().report(find("gas")), fluid="=1+1\x07")
    write_workbook(tmp_path / "gas.xlsx", [report])
    sheet = openpyxl.load_workbook(tmp_path / "gas.xlsx")["Gas"]
    assert [c.data_type for row in sheet for c in row if str(c.value).startswith("=1+1")] == ["s"]


def test_a_file_that_cannot_be_written_is_named_and_leaves_nothing_behind(tmp_path):
    (tmp_path / "taken.xlsx").mkdir()
    with pytest.raises(FileError, match=r"taken\.xlsx"):
        write_workbook(tmp_path / "taken.xlsx", [Session().report(find("gas"))])
    assert [path.name for path in tmp_path.iterdir()] == ["taken.xlsx"]
