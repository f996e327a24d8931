from support import weather
from support.project import PV, command


def test_rain_and_humidity_are_named_until_a_design_reads_them(project):
    table = weather.point().assign(precipitation=0.1, relative_humidity=60.0)
    entry = {"path": project.write("w.csv", table.reset_index()), "latitude": -33, "longitude": -71}
    sites = project.write("s.csv", "site_id,latitude,longitude\na,-33,-71\n")

    def said(design):
        ended = command(
            "check", project.study(weather=[entry], sites=sites, designs={"pv": design}), "--cache", project.cache
        )
        return " ".join((ended.out + ended.err).split())

    assert "its precipitation changes nothing, since no design has soiling_from_rain or snow" in said(PV)
    with_snow = said(PV | {"snow": True})  # The file is now in the cache.
    assert "its precipitation" not in with_snow
    assert "its relative_humidity changes nothing" in with_snow
