"""The table of materials, and the sources of all published constants."""

import xlfatigue as xf
from tests.support.sheets import value
from xlfatigue.core.common.data_files import rows


def test_every_row_of_data_has_its_source_and_every_material_answers_to_its_name():
    for table in ("materials", "dnv_curves", "ec3_categories", "kt_shafts", "kt_plate_hole"):
        assert all(row["source"] for row in rows(table))
    for row in rows("materials"):
        assert xf.material(row["name"].upper(), "sigma_f") == float(row["sigma_f"])


def test_material_names():
    assert {xf.material(name, "ultimate") for name in (4340, "aisi 4340", "SAE4340")} == {1172}
    assert value('=MATERIAL("4142","ultimate")').code == "#VALUE!"
    assert value('=FATIGUE_EXPLAIN("MATERIAL","4142","ultimate")').count("SAE 4142") == 3
