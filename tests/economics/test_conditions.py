"""Items that apply only to some rows."""

import pytest

from support.project import PV, SITES


def book(**condition):
    items = {"plant": {"price": 900, "per": "kw"}, "permit": {"price": 5000, "per": "project", **condition}}
    return {"designs": {"pv": PV}, "prices": {"utility_pv": {"items": items}}}


@pytest.mark.parametrize(
    ("condition", "hint"),
    [
        ({"if_known": "grid_kms"}, "grid_km"),
        ({"unless_known": "grid_kms"}, "grid_km"),
        ({"when": {"mounting": "fixd"}}, "fixed"),
    ],
)
def test_a_misspelt_condition_is_refused(project, condition, hint):
    message = " ".join(project.refusal(**book(**condition)).split())
    assert "utility_pv.items.permit" in message
    assert f"'{hint}'" in message


@pytest.mark.parametrize(
    ("condition", "pays"),
    [
        ({"if_known": "reserve"}, [1, 0, 0]),
        ({"unless_known": "reserve"}, [0, 1, 1]),
        ({"if_known": "slope"}, [0, 1, 1]),
        ({"if_known": "grid_km"}, [0, 0, 0]),
        ({"if_known": "wetland", "optional": True}, [0, 0, 0]),
    ],
)
def test_a_text_or_a_number_is_a_value(project, condition, pays):
    project.write("sites.csv", SITES | {"reserve": ["La Campana", None, None], "slope": [None, 0, 3]})
    rows = project.run(**book(**condition)).ranking.sort_values("site_id")
    assert rows["capex"].tolist() == pytest.approx([900_000 + 5000 * each for each in pays])
