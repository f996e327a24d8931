// Zones and settlements, which the reader selects as they do a site: on the map or in a table.
import { button } from "./dom.js";
import { layersShown, ownedPath } from "./layers.js";
import { eastward } from "./projection.js";
import { go, kindsShown, remembered, scenario, state } from "./store.js";
import { kindName, labelOf, plain } from "./words.js";

// By table: the column that names each line.
export const NAMED_BY = { zones: "zone", electrification: "settlement" };
const PICK_PX = 14;
const tester = new OffscreenCanvas(1, 1).getContext("2d");

const linesOf = (table) => scenario().tables[table]?.lines ?? [];
const planOf = (table, line) => line && { table, line, name: line[NAMED_BY[table]] };
const named = (table, name) => planOf(table, linesOf(table).find((line) => line[NAMED_BY[table]] === name));
export const planTables = () => Object.keys(NAMED_BY).filter((table) => linesOf(table).length);
export const supplyName = ({ supply }) => labelOf(`supply_${supply}`);
export const planAbout = ({ line }) => (line.kind ? kindName(line.kind) : supplyName(line));

// The address has it as the table and the name, with a colon between them.
export const selectedPlan = remembered(["scenario", "plan"], () => {
  const [, table, name] = state.plan.match(/^(\w+):(.*)$/s) ?? [];
  return planTables().includes(table) ? named(table, name) : undefined;
});

export const openPlan = ({ table, name }) => go({ plan: `${table}:${name}`, site: "", design: "", sheet: "open" });

export function planLink(table, line) {
  const plan = planOf(table, line);
  return button(`plan-${plan.name}`, plan.name, () => openPlan(plan), { class: "link" });
}

// Those that the search finds, or all of them if it finds none: it may be for a site or a flag.
export function matchingLines(table, lines) {
  const wanted = plain(state.find.trim());
  if (!wanted || !NAMED_BY[table]) return lines;
  const words = (line) => [line[NAMED_BY[table]], line.region, line.connects_at, planAbout({ line })].join("\n");
  const found = lines.filter((line) => plain(words(line)).includes(wanted));
  return found.length ? found : lines;
}

// What pointing at the map picks: a table's lines, or "sites". Settlements are drawn over sites, and so come first.
export function picked() {
  if (state.pick === "sites" || planTables().includes(state.pick)) return state.pick;
  return planTables().includes("electrification") ? "electrification" : "sites";
}

// Where zones of several technologies overlap, the cheapest.
function zoneAt(view, x, y) {
  const { x: east, y: north } = view.matrix.inverse().transformPoint({ x, y });
  const holds = (layer, owner) => tester.isPointInPath(ownedPath(layer, owner), east, north);
  const names = layersShown().filter(({ role }) => role === "zones")
    .flatMap((layer) => layer.zones.filter((_, owner) => holds(layer, owner)));
  const found = names.map((name) => named("zones", name)).filter((plan) => kindsShown().includes(plan?.line.kind));
  return found.sort((one, other) => one.line.lcoe_per_mwh - other.line.lcoe_per_mwh)[0];
}

export const placeOnMap = (view, { longitude, latitude }) => [view.x(eastward(longitude)), view.y(latitude)];

function settlementAt(view, x, y) {
  let [found, least] = [undefined, PICK_PX];
  for (const line of linesOf("electrification")) {
    const [ownX, ownY] = placeOnMap(view, line);
    const away = Math.hypot(ownX - x, ownY - y);
    if (away < least) [found, least] = [line, away];
  }
  return planOf("electrification", found);
}

export const planAt = (view, { offsetX, offsetY }) =>
  (picked() === "zones" ? zoneAt : settlementAt)(view, offsetX, offsetY);
