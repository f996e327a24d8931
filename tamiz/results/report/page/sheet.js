// A site's sheet: its project with every flag, or why it was left out.
import { placeText, projectColumns } from "./columns.js";
import { button, byId, el, note, show } from "./dom.js";
import { flagItem, flagList, worstFirst } from "./flags.js";
import { designName, scenarioName } from "./names.js";
import { number } from "./numbers.js";
import { panel, sheetPanels } from "./panels.js";
import { NAMED_BY, planAbout, selectedPlan } from "./plans.js";
import { reasonShown } from "./reasons.js";
import { bestOfKinds, decoded, degreesOf, openSite, ownOf, projectsAt, rejections, selection } from "./rows.js";
import { data, go, medium, scenario, state } from "./store.js";
import { factsOf, figure, figures, pairs, term } from "./terms.js";
import { tornadoChart } from "./tornado.js";
import { entryOf, kindName, labelOf, say } from "./words.js";

const HEADLINES = ["capacity_kw", "energy_p50_mwh", "lcoe_per_mwh", "capex", "npv", "irr"];
const PLANT = [
  ...["mounting", "tilt_deg", "module", "dc_ac_ratio", "turbine", "turbines", "hub_height_m", "hub_wind_speed_ms"],
  ...["iec_class_needed", "pv_kw", "wind_kw", "battery_kw", "battery_kwh", "loss_of_load", "self_sufficiency"],
  ...["capacity_factor", "energy_p90_mwh", "energy_uncertainty", "connection_use", "battery_cycles_per_year"],
  ...["grid_distance_km", "line_km", "connects_at", "chance_in_top"],
];
const MONEY = [
  ...["discount_rate", "payback_years", "breakeven_price_per_mwh", "capture_price_per_mwh", "revenue_per_year"],
  ...["savings_per_year", "opex_per_year", "storage_cost_per_mwh", "foresight_gap"],
];
const LOAN = ["debt", "equity", "equity_irr", "min_dscr", "llcr", "equity_breakeven_price_per_mwh"];
const LEFT_OUT_AT_ZERO = /_kwh?$|^energy_|^capacity_factor$/; // as for a part that it lacks, or storage alone
const dialog = byId("sheet");
const close = () => go({ sheet: "" });
let openerKey;

function siteFacts(site) {
  const values = {
    latitude: degreesOf("latitude", site),
    longitude: degreesOf("longitude", site),
    ...Object.fromEntries(Object.entries(data.sites.means).map(([name, means]) => [name, means[site]])),
  };
  const worded = (text) => (entryOf(`choice_${text}`) ? labelOf(`choice_${text}`) : text);
  const texts = Object.entries(data.sites.texts).map(([name, own]) => [labelOf(name), decoded(own, site)]);
  return [
    ...factsOf(values, Object.keys(values)),
    ...texts.filter(([, text]) => text).map(([label, text]) => [label, worded(text)]),
  ];
}

function leftOut(site) {
  const found = rejections().filter((each) => each.site === site);
  const line = (each) => el("li", {}, each.design && `${designName(each.design)}: `, reasonShown(each));
  return found.length > 0 && panel("rejected", say("rejected"), el("ul", {}, found.map(line)));
}

function otherProjects(project) {
  const link = ({ site, kind, design }) =>
    button(`other-${design}`, `${kindName(kind)}: ${designName(design)}`, () => openSite(site, design), {
      class: "link",
    });
  const others = projectsAt(project.site).filter(({ row }) => row !== project.row);
  return others.length > 0 && el("p", { class: "hint" }, say("also_here"), others.map((each) => [" ", link(each)]));
}

function projectParts(project) {
  const sheet = ownOf(data.sheets, project);
  const dossier = ownOf(data.dossiers, project);
  const values = { ...project, ...sheet };
  const likely = projectColumns().likely.value(project);
  const flags = worstFirst(project.flags).map((flag) => flagItem(flag));
  const tornadoes = ["npv", "lcoe_per_mwh"].map((name) => tornadoChart(project, name)).filter(Boolean);
  const facts = [
    ...factsOf(values, PLANT.filter((name) => values[name] !== 0 || !LEFT_OUT_AT_ZERO.test(name))),
    ...(likely ? [[term("likely_rank"), likely]] : []),
  ];
  return [
    figures(HEADLINES.map((name) => figure(name, values[name]))),
    dossier && el("p", { class: "action" }, el("a", { href: dossier.file }, say("dossier"))),
    otherProjects(project),
    panel("flags", labelOf("flags"), flags.length ? flagList(flags) : say("none")),
    el(
      "div",
      { class: "panels" },
      panel("plant", say("plant"), pairs(facts)),
      panel("site", labelOf("site_id"), pairs(siteFacts(project.site))),
      panel("money", say("money"), pairs(factsOf(values, values.debt > 0 ? [...MONEY, ...LOAN] : MONEY))),
      sheet && sheetPanels(sheet),
      tornadoes.map((chart) => panel("tornado", say("sensitivities"), chart)),
      leftOut(project.site),
    ),
    !sheet && !dossier && note(say("only_shortlist")),
  ];
}

function sheetOf({ site, project }, titleId, closer) {
  const about = project && [
    kindName(project.kind),
    designName(project.design),
    project.site_rank && `${labelOf("site_rank")} ${number(project.site_rank)}`,
    project.is_built && say("key_built"),
  ];
  const line = [placeText(site), about, scenarioName(scenario().name)].flat().filter(Boolean).join(" · ");
  const unranked = () => [
    leftOut(site) || el("p", {}, say("not_held")),
    panel("site", labelOf("site_id"), pairs(siteFacts(site))),
  ];
  return [
    el("div", { class: "head" }, el("div", {}, el("h2", { id: titleId }, data.sites.id[site]), note(line)), closer),
    project ? projectParts(project) : unranked(),
  ];
}

function planSheet(plan, titleId, closer) {
  const { table, line, name } = plan;
  const inHead = [NAMED_BY[table], "kind", "supply", "region"];
  const names = [...scenario().tables[table].columns.filter((each) => !inHead.includes(each)), "latitude", "longitude"];
  const about = [labelOf(NAMED_BY[table]), planAbout(plan), line.region, scenarioName(scenario().name)].filter(Boolean);
  return [
    el("div", { class: "head" }, el("div", {}, el("h2", { id: titleId }, name), note(about.join(" · "))), closer),
    pairs(factsOf(line, names)),
    table === "zones" && note(say("zones_note")),
  ];
}

export function prepareSheet() {
  dialog.addEventListener("cancel", (event) => {
    event.preventDefault();
    close();
  });
  dialog.addEventListener("click", (event) => {
    const { left, right } = dialog.getBoundingClientRect();
    if (event.target === dialog && (event.clientX < left || event.clientX > right)) close();
  });
}

// Drawn after the page, whose button opened it and takes the focus back.
export function drawSheet() {
  if (state.sheet && (selectedPlan() || selection().site >= 0)) {
    if (!dialog.open) openerKey = [document.activeElement.closest("section")?.id, document.activeElement.dataset.key];
    const head = ["sheet-title", button("close", say("close"), close)];
    show("sheet", selectedPlan() ? planSheet(selectedPlan(), ...head) : sheetOf(selection(), ...head));
    if (!dialog.open) dialog.showModal();
    if (!dialog.contains(document.activeElement)) dialog.querySelector("button").focus();
  } else if (dialog.open) {
    dialog.close();
    dialog.replaceChildren();
    const [section, key] = openerKey;
    const controls = [...byId(section)?.querySelectorAll("[data-key]") ?? []];
    controls.find((control) => control.dataset.key === key)?.focus({ preventScroll: true });
  }
}

// On paper the selection's sheet, or else the best project's, is a part of the document.
export function drawPrintedSheet() {
  if (selectedPlan()) return show("printed-sheet", medium.isPrint && planSheet(selectedPlan(), "printed-title"));
  const [best] = bestOfKinds();
  const shown = selection().site >= 0 ? selection() : best && { site: best.site, project: best };
  show("printed-sheet", medium.isPrint && shown && sheetOf(shown, "printed-title"));
}
