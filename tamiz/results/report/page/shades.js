// The colour of each site on the map, which is that of its best project.
import { isKnown } from "./dom.js";
import { formatFor, unitOf } from "./numbers.js";
import { decoded, valueAt } from "./rows.js";
import { matchingRows } from "./search.js";
import { data, kindsShown, remembered, scenario, state } from "./store.js";
import { kindName, labelOf, say } from "./words.js";

const RAMP = ["#0b3c49", "#0f6b70", "#3a9f8a", "#8ac795", "#d3e0a0", "#f6d9a0"]; // best first
const UNKNOWN = "#b8c0c4";
const LOWEST_FIRST = ["lcoe_per_mwh", "order"];

export function colourings() {
  const means = Object.keys(data.sites.means).filter((name) => data.sites.means[name].some(isKnown));
  return ["lcoe_per_mwh", "npv", "order", "kind", ...means];
}

// Storage alone has no cost of energy.
export const colouring = remembered(["scenario", "colour"], () => {
  const chosen = colourings().includes(state.colour) ? state.colour : "lcoe_per_mwh";
  return chosen === "lcoe_per_mwh" && !scenario().rows.numbers.lcoe_per_mwh.some(isKnown) ? "npv" : chosen;
});
export const colouredValue = (row, name = colouring()) =>
  data.sites.means[name] ? data.sites.means[name][scenario().rows.site[row]] : valueAt(name, row);

// By site: its best row of the technologies shown, or -1. One that matches the search comes first.
export const rowOfSite = remembered(["scenario", "kind", "find", "language"], () => {
  const { site, texts } = scenario().rows;
  const rows = new Int32Array(data.sites.id.length).fill(-1);
  for (let row = site.length - 1; row >= 0; row--) {
    if (!state.kind || decoded(texts.kind, row) === state.kind) rows[site[row]] = row;
  }
  for (const row of matchingRows().toReversed()) rows[site[row]] = row;
  return rows;
});

// Classes hold equal shares of the sites, so that a few very dear ones do not flatten the rest.
function byValue(name, rows) {
  const values = rows.map((row) => colouredValue(row, name));
  const sorted = Float64Array.from(values.filter(isKnown)).sort();
  const edges = [...new Set(RAMP.map((_, place) => sorted[Math.floor((place * sorted.length) / RAMP.length)]))];
  const [unit, digits] = formatFor(unitOf(name), Math.abs(sorted[sorted.length >> 1] ?? 1));
  const ramp = LOWEST_FIRST.includes(name) ? RAMP : RAMP.toReversed();
  const classes = edges.map((edge, place) => ({
    colour: edges.length > 1 ? ramp[Math.round((place * (ramp.length - 1)) / (edges.length - 1))] : RAMP[0],
    label: say("range", digits(edge), digits(edges[place + 1] ?? sorted.at(-1))),
    rows: [],
  }));
  const unknown = { colour: UNKNOWN, label: say("key_unknown"), rows: [] };
  values.forEach((value, at) => {
    const own = isKnown(value) ? classes[edges.findLastIndex((edge) => value >= edge)] : unknown;
    own.rows.push(rows[at]);
  });
  return { title: unit ? `${labelOf(name)} (${unit})` : labelOf(name), classes: [...classes, unknown] };
}

function byKind(rows) {
  const classes = kindsShown().map((kind) => ({
    colour: data.kinds[kind].colour,
    label: kindName(kind),
    rows: rows.filter((row) => decoded(scenario().rows.texts.kind, row) === kind),
  }));
  return { title: labelOf("kind"), classes };
}

export const shades = remembered(["scenario", "kind", "find", "colour", "language"], () => {
  const rows = Array.from(rowOfSite().filter((row) => row >= 0));
  const { title, classes } = colouring() === "kind" ? byKind(rows) : byValue(colouring(), rows);
  return { title, classes: classes.filter((each) => each.rows.length) };
});
