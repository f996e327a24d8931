"""The text of a new atlas of one country."""

import json
import textwrap
from string import Template

from tamiz.inputs.tiling import place_text
from tamiz.siting.countries import COARSENESS, Country, outline
from tamiz.siting.pixels import unwrapped
from tamiz.storage.folders import package_folder
from tamiz.weather.download import waiting

YEARS = 3
DAYS_UNTIL_A_YEAR_IS_WHOLE = 14


def profile_of(country: Country) -> str | None:
    """The name of its bundled rules."""
    name = country.name.lower()
    return name if (package_folder("configs") / "countries" / f"{name}.yaml").is_file() else None


def study_text(country: Country) -> str:
    import shapely

    today, profile = waiting.CLOCK.today(), profile_of(country)
    last_year = today.year - 1 - (today.timetuple().tm_yday <= DAYS_UNTIL_A_YEAR_IS_WHOLE)
    longitude, latitude = shapely.get_coordinates(outline(country)).T
    longitude = unwrapped(longitude)
    if profile:
        rules = "# Its tax and finance rules. Many are second-hand or assumed: the report lists each with its source.\n"
        rules += f"country: {profile}"
    else:
        rules = f"# Tamiz has no rules for {country.name}, so the defaults apply. Give your own:\n"
        rules += "# finance: {discount_rate: 0.10, tax_rate: 0.25}"
    template = Template((package_folder("configs") / "country.yaml").read_text(encoding="utf-8"))
    needs_quotes = not country.name.replace(" ", "").isalpha()
    caveat = f"The bundled outline is {COARSENESS}."
    return template.substitute(
        name=country.name,
        quoted=json.dumps(country.name, ensure_ascii=False) if needs_quotes else country.name,
        outline=textwrap.fill(caveat, 120, initial_indent="# ", subsequent_indent="# "),
        rules=rules,
        first_year=last_year - YEARS + 1,
        last_year=last_year,
        extent=place_text(longitude.min(), latitude.min(), longitude.max(), latitude.max()),
    )
