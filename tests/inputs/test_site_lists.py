import pytest

from tamiz.study.sites import placed_and_unplaced

from support.project import PV


@pytest.mark.parametrize(
    ("name", "plants", "placed"), [("database_CHL", 335, 335 - 61), ("Ecuador", 48, 20), ("Colombia", 32, 23)]
)
def test_real_plant_lists_read_as_they_are(real_data, name, plants, placed):
    sites, unplaced = placed_and_unplaced(real_data / "plants" / f"{name}.csv")
    assert (len(sites) + len(unplaced), len(sites)) == (plants, placed)


def test_a_site_with_no_position_is_rejected_and_costs_no_other(project):
    project.write("sites.csv", "Nombre;Latitud;Longitud;Dueño\nsin lugar;;;x\n007;33°S;71°O;=A1\n".encode("cp1252"))
    results = project.run(designs={"pv": PV})
    assert results.ranking[["site_id", "latitude", "Dueño"]].to_numpy().tolist() == [["007", -33, "=A1"]]
    assert list(results.rejected["site_id"]) == ["sin lugar"]
    assert "no latitude" in results.rejected["reason"][0]
    assert not results.complete


def test_a_list_with_no_position_at_all_is_refused(project):
    project.write("sites.csv", "id,lat,lon\na,,\n")
    assert "line 2: latitude '' is empty" in project.refusal()
