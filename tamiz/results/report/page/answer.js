// The answer: what to build, where, at what cost, whether it pays and how sure that is, across all kinds.
import { placeText, projectColumns } from "./columns.js";
import { el, isKnown, show } from "./dom.js";
import { flagName, severityOf } from "./flags.js";
import { amount, number, sum, written } from "./numbers.js";
import { bestOfKinds, builtProjects, isSelected, ownOf, regionOf } from "./rows.js";
import { settingOf } from "./settings.js";
import { data, scenario } from "./store.js";
import { table } from "./table.js";
import { kindName, labelOf, listed, say } from "./words.js";

const MOST_REGIONS = 4;
const whereIs = ({ site }) => `${data.sites.id[site]} (${placeText(site)})`;
const sentences = (style, ...all) => el("p", { class: style }, all.flat().filter(Boolean).join(" "));
const gain = (npv) => written("npv", Math.abs(npv));

// The fewest regions that hold over half of the capacity, if they are few.
function mainRegions(projects) {
  const kw = new Map();
  for (const { site, capacity_kw } of projects) kw.set(regionOf(site), (kw.get(regionOf(site)) ?? 0) + capacity_kw);
  const named = [...kw].filter(([region]) => region).sort((one, other) => other[1] - one[1]).slice(0, MOST_REGIONS);
  const half = sum([...kw.values()]) / 2;
  const last = named.findIndex((_, place) => sum(named.slice(0, place + 1).map(([, own]) => own)) > half);
  return named.slice(0, last + 1).map(([region]) => region);
}

function sureOfEnergy({ energy_p50_mwh, energy_p90_mwh }) {
  const levels = [energy_p50_mwh, energy_p90_mwh].map((mwh) => amount("MWh", mwh));
  return energy_p50_mwh > 0 && isKnown(energy_p90_mwh) && say("sure_energy", ...levels);
}

function aboutSet(set) {
  const projects = builtProjects();
  const regions = mainRegions(projects);
  const budget = settingOf("portfolio.budget");
  const mix = Object.keys(scenario().totals).map((kind) => {
    const own = projects.filter((project) => project.kind === kind);
    const capacity = amount("kW", sum(own.map((project) => project.capacity_kw)));
    return own.length > 0 && `${kindName(kind)}: ${number(own.length)} (${capacity}).`;
  });
  return [
    sentences(
      "lead",
      say("build_set", number(set.projects), amount("kW", set.capacity_kw), written("capex", set.capex)),
      say(set.npv >= 0 ? "set_pays" : "set_loses", gain(set.npv)),
    ),
    sentences(
      "more",
      mix,
      regions.length > 0 && say("set_where", listed(regions)),
      isKnown(budget) && say("set_budget", written("capex", budget)),
      sureOfEnergy(set),
    ),
  ];
}

function aboutSettlements(supplies) {
  const total = (name) => sum(supplies.map((each) => each[name]));
  const counts = ["settlements", "households"].map((name) => number(total(name)));
  const part = ({ supply, settlements }) => `${labelOf(`supply_${supply}`)}: ${number(settlements)}.`;
  return [
    sentences("lead", say("supply_settlements", ...counts, written("capex", total("investment_cost")))),
    sentences("more", supplies.map(part)),
  ];
}

// From the supply curves, which start with it even where the page holds only some rows.
function cheapest() {
  const starts = Object.entries(scenario().totals).filter(([, { curve }]) => curve.site.length)
    .map(([kind, { curve }]) => ({ kind, site: curve.site[0], lcoe_per_mwh: curve.lcoe_per_mwh[0] }));
  return starts.sort((one, other) => one.lcoe_per_mwh - other.lcoe_per_mwh)[0];
}

function aboutFirst(first) {
  const { rank_by } = scenario();
  const { kind, capacity_kw, capex, npv, lcoe_per_mwh, chance_in_top, discount_rate } = first;
  const other = cheapest();
  // Where all are among the first, that chance would only look like certainty.
  const hasRivals = scenario().totals[kind].count > settingOf("robustness.top");
  const graveFlags = first.flags.filter((flag) => severityOf(flag) === "grave").map(flagName);
  return [
    sentences(
      "lead",
      say("first_choice", whereIs(first), amount("kW", capacity_kw), kindName(kind), written("capex", capex)),
      isKnown(npv) && say(npv >= 0 ? "pays" : "loses", gain(npv), amount("fraction", discount_rate)),
      graveFlags.length > 0 && say("first_is_grave", listed(graveFlags)),
    ),
    sentences(
      "more",
      isKnown(lcoe_per_mwh) && say("first_cost", written("lcoe_per_mwh", lcoe_per_mwh)),
      sureOfEnergy(first),
      isKnown(chance_in_top) && hasRivals &&
        say(
          String(settingOf("rank_within")) === "kind" ? "sure_rank" : "sure_rank_in_group",
          amount("fraction", chance_in_top),
          number(settingOf("robustness.top")),
        ),
      say("first_ranked_by", labelOf(rank_by)),
      other && (other.site !== first.site || other.kind !== kind) &&
        say(
          "cheapest_other",
          `${whereIs(other)} · ${kindName(other.kind)}`,
          written("lcoe_per_mwh", other.lcoe_per_mwh),
        ),
    ),
  ];
}

function bestTable() {
  const { site, place, design, flags } = projectColumns();
  const verdictOf = ({ npv }) => (isKnown(npv) ? say(npv >= 0 ? "gains" : "loses_short", gain(npv)) : "–");
  const verdict = {
    name: "npv",
    label: say("verdict"),
    cell: (project) => el("b", { class: project.npv >= 0 ? "gain" : "loss" }, verdictOf(project)),
  };
  const paying = {
    name: "paying",
    value: ({ kind }) => say("some_of", number(scenario().totals[kind].paying), number(scenario().totals[kind].count)),
  };
  const columns = [site, place, design, "capacity_kw", "capex", "lcoe_per_mwh", verdict, paying, flags];
  return table(say("best_of_kinds"), bestOfKinds(), columns, { isMarked: isSelected });
}

export function drawAnswer() {
  const title = el("h2", {}, say("answer"));
  const [first] = bestOfKinds();
  if (!first) return show("answer", title, sentences("lead", say("nothing")));
  const set = scenario().portfolio;
  const dossier = ownOf(data.dossiers, first);
  show(
    "answer",
    title,
    scenario().supplies.length > 0 && aboutSettlements(scenario().supplies),
    set && (set.projects ? aboutSet(set) : sentences("lead", say("no_portfolio"))),
    aboutFirst(first),
    dossier && el("p", { class: "more action" }, el("a", { href: dossier.file }, say("dossier"))),
    el("div", { class: "card" }, el("h3", {}, say("best_of_kinds")), bestTable()),
  );
}
