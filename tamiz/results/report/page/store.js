// The report's data, and the reader's view of it, which the address holds.

export const data = {};
const DEFAULTS = {
  language: document.documentElement.lang,
  scenario: "", // by default the first
  kind: "", // by default all
  find: "",
  sort: "", // a column, after a minus where the greatest is first
  page: "1",
  colour: "lcoe_per_mwh",
  map: "", // longitude, latitude and zoom
  site: "", // the selection, with its design
  design: "",
  plan: "", // a zone or a settlement, where that is the selection
  pick: "", // what pointing at the map selects
  sheet: "", // "open" while the selection's sheet is
  portfolio: "", // "whole" while all its projects are listed
  compare: "[]", // pairs of site and design
};
export const state = { ...DEFAULTS };
export const medium = { isPrint: false };
const listeners = [];

export const scenario = () => data.scenarios.find(({ name }) => name === state.scenario) ?? data.scenarios[0];
export const kindsShown = () => Object.keys(scenario().totals).filter((kind) => !state.kind || kind === state.kind);
export const onChange = (listener) => listeners.push(listener);

export function announce() {
  if (!["en", "es"].includes(state.language)) state.language = DEFAULTS.language;
  if (!Object.hasOwn(scenario().totals, state.kind)) state.kind = "";
  for (const listener of listeners) listener();
}

export function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const name of Object.keys(DEFAULTS)) state[name] = given.get(name) ?? DEFAULTS[name];
  announce();
}

// Back undoes a step. Typing and moving the map are no steps of their own.
export function go(change, { isStep = true } = {}) {
  Object.assign(state, change);
  const address = new URLSearchParams(Object.entries(state).filter(([name, value]) => value !== DEFAULTS[name]));
  history[isStep ? "pushState" : "replaceState"](null, "", `#${address}`);
  announce();
}

// What `work` gives, worked out again only when these parts of the state have changed.
export function remembered(names, work) {
  let key, result;
  return () => {
    const now = JSON.stringify(names.map((name) => state[name]));
    if (now !== key) [result, key] = [work(), now];
    return result;
  };
}
