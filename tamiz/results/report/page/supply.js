// How much could be built: by technology, region and zone, and on what land.
import { el, heading, isKnown, note, show } from "./dom.js";
import { amount, number, sum } from "./numbers.js";
import { matchingLines, NAMED_BY, planLink, selectedPlan, supplyName } from "./plans.js";
import { kindsShown, scenario } from "./store.js";
import { table } from "./table.js";
import { entryOf, kindName, labelOf, say } from "./words.js";

const MOST_SHOWN = 30;
const kindColumn = { name: "kind", value: ({ kind }) => kindName(kind) };
const isShown = ({ kind }) => !kind || kindsShown().includes(kind);

function part(key, lines, columns, count = lines.length) {
  if (!lines.length) return null;
  const isMarked = (line) => line === selectedPlan()?.line;
  const found = matchingLines(key, lines);
  const shown = found.filter((line, place) => place < MOST_SHOWN || isMarked(line));
  const [first, all] = [Math.min(found.length, MOST_SHOWN), found === lines ? count : found.length];
  const foot = all > first && el("span", {}, say("rows", "1", number(first), number(all)));
  return el(
    "div",
    { id: key },
    el("h3", {}, say(key)),
    key === "zones" && note(say("zones_note")),
    table(say(key), shown, columns, { everyLine: () => found, foot, isMarked }),
    count > lines.length && note(say("table_cut", number(lines.length), number(count))),
  );
}

function byKind() {
  const lines = Object.entries(scenario().totals).map(([kind, totals]) => ({ kind, ...totals, sites: totals.count }))
    .filter((line) => isKnown(line.potential_kw));
  const total = (name) => sum(lines.map((line) => line[name]));
  const [potential, allotted] = ["potential_kw", "allotted_kw"].map(total);
  const hasHeadroom = lines.some((line) => isKnown(line.connectable_kw));
  const differ = potential > 1.001 * allotted;
  const columns = [kindColumn, "sites", "potential_kw", "potential_mwh", differ && "allotted_kw"];
  return [
    part("by_kind", lines, [...columns, hasHeadroom && "connectable_kw"]),
    differ && el("p", {}, say("totals_differ", amount("kW", potential), amount("kW", allotted))),
    hasHeadroom && el("p", {}, say("totals_headroom", amount("kW", total("connectable_kw")))),
  ];
}

function byRegion() {
  const lines = scenario().regions.filter(isShown).sort((one, other) => other.capacity_mw - one.capacity_mw);
  if (!lines.some(({ region }) => region)) return null;
  return part("by_region", lines, [
    { name: "region", value: ({ region }) => region ?? say("no_region") },
    kindColumn,
    { name: "allotted_kw", unit: "MW", value: (line) => line.capacity_mw },
    ...["energy_gwh", "capex", "mean_lcoe_per_mwh"],
    lines.some((line) => isKnown(line.connectable_mw)) && "connectable_mw",
  ]);
}

function stepName({ step }) {
  const name = entryOf(`land_${step}`) ? labelOf(`land_${step}`) : step;
  return ["whole", "buildable"].includes(step) ? name : say("land_removed", name);
}

function land() {
  const step = { name: "step", value: stepName };
  return part("land", scenario().land.filter(isShown), [kindColumn, step, "area_km2"]);
}

// A table that only some studies have, with the columns that the run gave it.
function optional([key, { lines, columns, count }]) {
  const column = (name) => {
    if (name === "kind") return kindColumn;
    if (name === NAMED_BY[key]) return { name, cell: (line) => planLink(key, line) };
    return name === "supply" ? { name, value: supplyName } : name;
  };
  const shown = lines.filter(isShown);
  if (key === "zones") shown.sort((one, other) => one.lcoe_per_mwh - other.lcoe_per_mwh);
  return part(key, shown, columns.map(column), count > lines.length ? count : shown.length);
}

export function drawSupply() {
  const parts = [...byKind(), byRegion(), ...Object.entries(scenario().tables).map(optional), land()].filter(Boolean);
  show("supply", parts.length > 0 && [heading(say("supply")), parts]);
}
