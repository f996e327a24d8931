"""The dossier's plots of the resource, of its correlation with measurements, and of the losses."""

from typing import Any

import numpy as np
from markupsafe import Markup

from tamiz.core.kinds import MEAN_COLUMNS, Resource
from tamiz.core.timeline import SLOT_HOURS
from tamiz.correlation.fits import Curve
from tamiz.economics.cashflow.scaled_energy import applied_factor
from tamiz.results.dossier import charts
from tamiz.results.dossier.markup import figure, joined, note, section, table, tag
from tamiz.results.dossier.words import Words
from tamiz.results.explain.correlation import MOST_TRIALS, stored_lines
from tamiz.results.explain.operation import dispatch_week
from tamiz.results.explain.row import Row
from tamiz.results.tables.breakdowns import loss_lines

FIT_FACTS = ("reference_years", "pairs", "overlap_days", "r", "slope", "intercept", "cv_energy_error")
UNITS = {"solar": "W/m²", "wind": "m/s"}


def resource_section(say: Words, row: Row) -> Markup:
    site = row.site.dropna()
    names = [name for each in row.resources for name in (MEAN_COLUMNS[each], f"{each}_years", f"{each}_distance_km")]
    known = {name: site[name] for name in (*names, "elevation_m") if name in site}
    known |= row.result.reindex(["hub_wind_speed_ms", "capacity_factor"]).dropna().to_dict() if row.resources else {}
    facts = [(say.column(name), say.value(name, value)) for name, value in known.items()]
    return section(
        "resource",
        say("resource"),
        table(say("at_the_site"), [say("figure"), say("value")], facts),
        tag("div", plots, class_="pairs") if (plots := _resource_plots(say, row)) else "",
        [_correlation(say, row, resource) for resource in row.resources],
    )


def _by_month(say: Words, title: str, unit: str, series: dict[str, Any]) -> Markup:
    return figure(title, charts.columns(say, title, unit, say("months").split(), series))


def _of_any_part(row: Row, name: str) -> Any:
    return next((values for key, values in row.working.items() if key.rpartition(".")[2] == name), None)


def _resource_plots(say: Words, row: Row) -> list[Markup]:
    plots = []
    if (light := _of_any_part(row, "month_plane_kwh_m2")) is not None:
        plots.append(_by_month(say, say("plane_light"), "kWh/m²", {say("plane_light"): light}))
    if (shares := _of_any_part(row, "energy_rose")) is not None and np.nansum(np.array(shares, float)) > 0:
        plots.append(figure(say("rose"), charts.rose(say, say("rose"), np.array(shares))))
    stored_kw = row.projects.stored("month_hour_kw")
    if stored_kw is None or not stored_kw[0].max() > 0:
        return plots
    power_kw = stored_kw[0].astype(float) * applied_factor(row.projects)[0]
    monthly_kwh = {say("net_energy"): (power_kw * SLOT_HOURS).reshape(12, 24).sum(axis=1)}
    if (load_kwh := row.working.get("monthly_load_kwh")) is not None:
        monthly_kwh[say("load")] = np.array(load_kwh)
    unit, kwh = ("MWh", 1000) if np.max(list(monthly_kwh.values())) > 20_000 else ("kWh", 1)
    plots.append(_by_month(say, say("monthly_energy"), unit, {name: each / kwh for name, each in monthly_kwh.items()}))
    # The stored hours are UTC's.
    by_sun_kw = np.roll(power_kw.reshape(12, 24), round(row.result["longitude"] / 15), axis=1)
    day = charts.day_by_month(say, say("mean_day"), say("months").split(), by_sun_kw)
    return [*plots, figure(say("mean_day"), day)]


def _correlation(say: Words, row: Row, resource: Resource) -> Markup:
    fits = stored_lines(row, resource, "correlation", row.result["site_id"])
    fit = fits.iloc[0].dropna().to_dict() if len(fits) else {}
    basis = fit.get("resource_basis", "raw")
    sentences = (
        [say(f"basis_{basis}", fit.get("correction"), fit.get("measured_site_id", ""))] if basis != "raw" else []
    )
    if (factor := row.result.get(f"{resource}_calibration")) is not None and np.isfinite(factor):
        sentences.append(say("calibrated", factor))
    heading = joined(tag("h3", say(f"correlation_{resource}")), tag("p", " ".join(sentences) or say("basis_raw")))
    if "measured_site_id" not in fit:
        return heading
    facts = [(say.column(name), say.value(name, fit[name])) for name in FIT_FACTS if name in fit]
    measured = stored_lines(row, resource, "measurements", fit["measured_site_id"])
    record: dict[str, Any] = next(iter(measured[measured["variable"] == fit.get("variable")].to_dict("records")), {})
    plots = _fit_plot(say, resource, fit, record) + _measured_plots(say, resource, record)
    return joined(
        heading,
        table(say("fit"), [say("figure"), say("value")], facts),
        tag("div", plots, class_="pairs"),
        _trials(say, row, resource, fit["measured_site_id"]),
    )


def _fit_plot(say: Words, resource: Resource, fit: dict[str, Any], record: dict[str, Any]) -> list[Markup]:
    """`record` is the fitted variable's line of `measurements`. Results of release 1 have no pairs in it."""
    if not {"slope", "intercept", "measured_mean"} <= fit.keys():
        return []
    # A curve is fitted to daily or monthly means, which stay near the whole mean. Any other fit is kept as a line.
    is_curved = fit["method"] in ("power", "exponential") and fit.get("sectors", 1) == 1
    a, b = np.array([fit["intercept"]]), np.array([fit["slope"]])
    shares = np.linspace(0.7, 1.3, 13) if is_curved else np.linspace(0, 2.5, 26)
    unit, reference = UNITS[resource], shares * fit["measured_mean"] / fit.get("correction", 1)
    pairs = None
    if record.get("paired_reference") is not None:
        pairs = np.array([record["paired_reference"], record["paired_measured"]], float)
        reference = np.linspace(pairs[0].min(), pairs[0].max(), 26)
    fitted = Curve(fit["method"], a, b)(reference) if is_curved else np.maximum(a + b * reference, 0)
    lines = {say("fitted"): fitted, say("uncorrected"): reference}
    plot = charts.curves(say, say("fit_line"), unit, say("reference", unit), reference, lines, charts.NARROW, pairs)
    return [figure(say("fit_line"), plot, "" if pairs is None else say("pairs_note", pairs.shape[1]))]


def _measured_plots(say: Words, resource: Resource, record: dict[str, Any]) -> list[Markup]:
    if (means := record.get("monthly_mean")) is None:
        return []
    return [_by_month(say, say("measured_months"), UNITS[resource], {say("measured_months"): means})]


def _trials(say: Words, row: Row, resource: Resource, site_id: str) -> Markup:
    trials = stored_lines(row, resource, "correlation_trials", site_id).dropna(subset=["r", "cv_energy_error"])
    bars = [
        charts.Span(
            say("trial", say.name("method", each["method"]), each["sectors"], round(each["reference_distance_km"], 0)),
            0,
            each["cv_energy_error"],
            f"{say.percent(each['cv_energy_error'], 2)} · r = {say.number(each['r'], 3)}",
        )
        for each in trials.nsmallest(MOST_TRIALS, "cv_energy_error").to_dict("records")
    ]
    return figure(say("trials"), charts.spans(say("trials"), bars), say("trials_note")) if bars else Markup()


def energy_section(say: Words, row: Row) -> Markup:
    return section("energy", say("energy"), _waterfall(say, row), _uncertainty(say, row), _week(say, row))


def _waterfall(say: Words, row: Row) -> Markup:
    gross, *losses = loss_lines(row.projects).to_dict("records")
    if not (gross_mwh := gross["energy_out_mwh"]) > 0:
        return Markup()
    net_mwh = (losses or [gross])[-1]["energy_out_mwh"]
    bars = [charts.Span(say.term("loss_gross"), 0, gross_mwh, f"{say.number(gross_mwh)} MWh")]
    for loss in losses:
        before_mwh, after_mwh = loss["energy_in_mwh"], loss["energy_out_mwh"]
        figures = f"{say.percent(-loss['loss'], 2)} · {say.number(after_mwh - before_mwh)} MWh"
        bars.append(charts.Span(say.name("loss", loss["item"]), before_mwh, after_mwh, figures, 1 + (loss["loss"] < 0)))
    bars.append(charts.Span(say("net_energy"), 0, net_mwh, f"{say.number(net_mwh)} MWh"))
    return figure(say("waterfall"), charts.spans(say("waterfall"), bars), say("waterfall_note"))


def _uncertainty(say: Words, row: Row) -> Markup:
    if not row.result["energy_p50_mwh"] > 0:
        return Markup()
    parts = [name for name in row.result.index if name.startswith("uncertainty_")]
    names = [*(f"energy_p{level}_mwh" for level in (50, 75, 90, 99)), "energy_uncertainty", *parts]
    lines = [(say.column(name), say.value(name, row.result[name])) for name in names if row.result[name] > 0]
    return table(say("how_sure"), [say("figure"), say("value")], lines) + note(say("how_sure_note"))


def _week(say: Words, row: Row) -> Markup:
    if (week := dispatch_week(row.projects)) is None:
        return Markup()
    days, start = np.arange(len(week)) / 24, say("days_from", f"{week.index[0]:%Y-%m-%d %H:%M}")
    flows = {
        say(f"week_{name}"): week[name].to_numpy() / 1000 for name in week if name.endswith("_kw") and week[name].any()
    }
    if not flows:
        return Markup()
    return figure(say("week"), charts.curves(say, say("week"), "MW", start, days, flows, charts.WIDE), say("week_note"))
