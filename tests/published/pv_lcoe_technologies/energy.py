"""The yearly chain of gains and losses, by module area and by nameplate."""

from functools import partial

import pandas as pd

from tamiz.solar import monthly

from support.published import case_folder, read_case

CASE = "pv-lcoe-technologies"
case = read_case(CASE)
chain, corrected = case["energy"], case["scenarios"]["corrected"]
modules = pd.read_csv(case_folder(CASE) / case["files"]["modules"], index_col="technology")


def losses(technology, *groups):
    own = [modules.loc[technology, "annex_temperature_loss"]] if "module" in groups else []
    return own + [loss for group in groups for loss in chain[f"{group}_losses"].values()]


def kept_pct(technology, *groups):
    return 100 * monthly.kept_share(losses(technology, *groups))


def irradiation(technology, mounting, gains=chain["mounting_gain"]):
    rear = modules.loc[technology, "annex_bifacial_gain"]
    return monthly.plane_irradiation(chain["ghi_kwh_m2_year"], 1 + gains[mounting], rear_gain=rear)


def energy_mwh(technology, mounting, is_corrected):
    module = modules.loc[technology]
    by_area_kw = monthly.capacity_by_area_kw(module[f"annex_area_{mounting}_m2"], module["annex_efficiency"])
    rules = corrected if is_corrected else chain
    tracker = ["tracker"] * (mounting == "tracker" or rules["tracker_losses_on_fixed"])
    ratio = monthly.kept_share(losses(technology, "module", "site", "system", *tracker))
    capacity_kw = case["designs"]["dc_mwp"] * 1000 if is_corrected else by_area_kw
    return monthly.energy_kwh(capacity_kw, irradiation(technology, mounting, rules["mounting_gain"]), ratio) / 1000


CHECKS = {
    "loss.module_pr.low_cost": lambda: kept_pct("low_cost", "module"),
    "loss.capture.low_cost": lambda: 100 - kept_pct("low_cost", "module", "site"),
    "loss.system": lambda: 100 - kept_pct("low_cost", "system", "tracker"),
    "irradiation.bifacial.tracker": lambda: irradiation("bifacial", "tracker"),
}
for name in modules.index:
    CHECKS[f"loss.pr.{name}"] = partial(kept_pct, name, "module", "site", "system", "tracker")
    for on in case["designs"]["mountings"]:
        CHECKS[f"energy.{name}.{on}"] = partial(energy_mwh, name, on, False)
        CHECKS[f"corrected.energy.{name}.{on}"] = partial(energy_mwh, name, on, True)
