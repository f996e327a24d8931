// Sites, and the projects that a scenario ranks at them. A row is a project's place in the scenario's columns.
import { isKnown } from "./dom.js";
import { data, go, remembered, scenario, state } from "./store.js";

const NO_POSITION = -(2 ** 31);
const STEPS_PER_DEGREE = 1e4;

export const decoded = ({ code, values }, at) => values[code[at]];
export const siteNumber = (id) => data.sites.id.indexOf(id);
export const regionOf = (site) => decoded(data.sites.place.region, site);
export const placeOf = (site) =>
  [...new Set(Object.values(data.sites.place).map((texts) => decoded(texts, site)))].filter(Boolean).join(", ");
export const siteTitle = (site) => (placeOf(site) ? `${data.sites.id[site]} (${placeOf(site)})` : data.sites.id[site]);
export const degreesOf = (name, site) =>
  data.sites[name][site] === NO_POSITION ? NaN : data.sites[name][site] / STEPS_PER_DEGREE;
export const flagsIn = (text) => (text ? text.split(";") : []);

// Ranks are whole numbers, with 0 for none.
export function valueAt(name, row, of = scenario()) {
  const value = of.rows.numbers[name]?.[row];
  return isKnown(value) && (value !== 0 || !/order|rank/.test(name)) ? value : null;
}

export function projectAt(row, of = scenario()) {
  const { site, texts, numbers, is_built } = of.rows;
  return {
    ...Object.fromEntries(Object.keys(numbers).map((name) => [name, valueAt(name, row, of)])),
    row,
    site: site[row],
    site_id: data.sites.id[site[row]],
    kind: decoded(texts.kind, row),
    design: decoded(texts.design, row),
    flags: flagsIn(decoded(texts.flags, row)),
    is_built: Boolean(is_built[row]),
  };
}

export function rowsWhere(test, of = scenario()) {
  const rows = [];
  for (let row = 0; row < of.rows.site.length; row++) if (test(row)) rows.push(row);
  return rows;
}

export const projectsAt = (site, of = scenario()) =>
  rowsWhere((row) => of.rows.site[row] === site, of).map((row) => projectAt(row, of));

// Another scenario may choose another of the design's candidates, which then stands for it.
export function projectOf(siteId, design, of = scenario()) {
  const here = projectsAt(siteNumber(siteId), of);
  const family = (name) => name.split("[")[0];
  if (!design) return here[0];
  return here.find((each) => each.design === design) ?? here.find((each) => family(each.design) === family(design));
}

export const builtProjects = remembered(
  ["scenario"],
  () => rowsWhere((row) => scenario().rows.is_built[row]).map((row) => projectAt(row)),
);

export const bestOfKinds = remembered(["scenario"], () => {
  const { code, values } = scenario().rows.texts.kind;
  return values.map((_, kind) => projectAt(code.indexOf(kind)));
});

export const selection = remembered(["scenario", "site", "design"], () => {
  const site = state.site ? siteNumber(state.site) : -1;
  return { site, project: site < 0 ? undefined : projectOf(state.site, state.design) ?? projectOf(state.site, "") };
});

export const isSelected = (project) => project.row === selection().project?.row;
export const openSite = (site, design = "") => go({ site: data.sites.id[site], design, plan: "", sheet: "open" });

// Of the sheets, tornadoes or dossiers: the one of this project.
export const ownOf = (list, { site_id, design }) =>
  list.find((each) => each.scenario === scenario().name && each.site_id === site_id && each.design === design);

export const rejections = remembered(["scenario"], () => {
  const { site, scenario: scenarios, design, stage, reason } = data.rejected;
  const found = [];
  site.forEach((own, at) => {
    if ((decoded(scenarios, at) ?? scenario().name) !== scenario().name) return;
    found.push({ site: own, design: decoded(design, at), stage: decoded(stage, at), reason: decoded(reason, at) });
  });
  return found;
});
