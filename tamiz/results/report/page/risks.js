// What could overturn the answer: the gravest flags, the largest sensitivities, and the values really used.
import { button, byId, el, folded, heading, note, show } from "./dom.js";
import { flagItem, flagList, flagName, gravity, severityOf } from "./flags.js";
import { scenarioName, settingName, settingValue } from "./names.js";
import { number, sum, unitOf, writtenRange } from "./numbers.js";
import { bestOfKinds, builtProjects, projectAt } from "./rows.js";
import { settingOf, settings } from "./settings.js";
import { data, go, scenario } from "./store.js";
import { pairs, term } from "./terms.js";
import { swingsOf, tornadoChart } from "./tornado.js";
import { kindName, labelOf, listed, say } from "./words.js";

const MOST_FLAGS = 3;
const MOST_NAMED_SCENARIOS = 4;
const USED = {
  discount_rate: "discount_rate",
  capture_price_per_mwh: "capture_price_per_mwh",
  capex_per_kw: "capex_per_kw",
  opex_per_kw_year: "setting_kind.opex_per_kw_year",
  energy_uncertainty: "energy_uncertainty",
  debt_share: "setting_finance.debt_share",
};
const STATED = ["finance.lifetime_years", "finance.inflation", "finance.tax_rate"];
const ofAllKinds = (read) => sum(Object.values(scenario().totals).map(read));

function showFlagged(flag) {
  go({ find: flagName(flag), kind: "", page: "1" });
  byId("ranking").scrollIntoView();
}

function gravestFlags() {
  const named = [...new Map([...bestOfKinds(), ...builtProjects()].map((each) => [each.row, each])).values()];
  const onNamed = (flag) => named.filter(({ flags }) => flags.includes(flag)).length;
  const all = ofAllKinds(({ count }) => count);
  const flags = [...new Set(Object.values(scenario().totals).flatMap((totals) => Object.keys(totals.flags)))]
    .filter((flag) => severityOf(flag) !== "note")
    .sort((one, other) => gravity(one) - gravity(other) || onNamed(other) - onNamed(one));
  const item = (flag) => {
    const counts = [onNamed(flag), named.length, ofAllKinds((totals) => totals.flags[flag]), all];
    const finder = button(`find-${flag}`, say("show_them"), () => showFlagged(flag), { class: "link action" });
    return flagItem(flag, note(say("flag_reach", ...counts.map((count) => number(count))), " ", finder));
  };
  const gravest = flags.filter((flag) => severityOf(flag) === "grave" || onNamed(flag)).slice(0, MOST_FLAGS);
  const rest = flags.filter((flag) => !gravest.includes(flag));
  const uncorrected = ofAllKinds((totals) => totals.uncorrected);
  return [
    flags.length ? flagList(gravest.map(item)) : el("p", {}, say("no_risk_flags")),
    rest.length > 0 && folded("more-flags", say("more", number(rest.length)), flagList(rest.map(item))),
    uncorrected > 0 && el("p", {}, say("uncorrected", number(uncorrected), number(all))),
    data.warnings.length > 0 && el("p", {}, say("run_warnings", number(data.warnings.length))),
  ];
}

function largestSwings(first) {
  const swings = swingsOf(first, "npv");
  const flips = swings.flatMap(({ ends, changes }) => changes.filter((_, side) => ends[side] >= 0 !== first.npv >= 0));
  const holds = say(first.npv >= 0 ? "swing_holds_gain" : "swing_holds_loss", first.site_id);
  const isOther = ({ site, kind }) => site !== first.site || kind !== first.kind;
  const others = data.scenarios.filter((each) => each.rows.site.length && isOther(projectAt(0, each)));
  const names = others.slice(0, MOST_NAMED_SCENARIOS).map(({ name }) => scenarioName(name));
  if (others.length > names.length) names.push(say("more", number(others.length - names.length)));
  const verdict = flips.length ? say("swing_flips", first.site_id, listed(flips)) : holds;
  return [
    el("p", {}, swings.length ? verdict : say("no_swings")),
    names.length > 0 && el("p", {}, say("other_first", listed(names))),
    tornadoChart(first, "npv"),
  ];
}

// From the ranked rows themselves, and so with every default, factor and site's own value.
function valuesUsed() {
  const used = Object.entries(USED).flatMap(([key, name]) => {
    const byKind = Object.entries(scenario().totals).filter(([, totals]) => totals.used[key])
      .map(([kind, totals]) => [kind, writtenRange(unitOf(name), totals.used[key])]);
    if (!byKind.length) return [];
    const isShared = byKind.length === bestOfKinds().length && byKind.every(([, text]) => text === byKind[0][1]);
    const each = ([kind, text]) => el("div", {}, el("small", {}, kindName(kind)), text);
    return [[term(name, labelOf(name)), isShared ? byKind[0][1] : byKind.map(each)]];
  });
  const stated = STATED.filter((key) => settingOf(key) !== undefined);
  return pairs([...used, ...stated.map((key) => [settingName(key), settingValue(key, settings().get(key))])]);
}

export function drawRisks() {
  const [first] = bestOfKinds();
  if (!first) return show("risks");
  const part = (key, content) => el("div", { id: key }, el("h3", {}, say(key)), content);
  const parts = [
    part("risk_flags", gravestFlags()),
    part("risk_swings", largestSwings(first)),
    part("risk_values", valuesUsed()),
  ];
  show("risks", heading(say("risks")), el("div", { class: "thirds" }, parts));
}
