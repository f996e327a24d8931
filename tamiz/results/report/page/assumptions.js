// The scenario's settings in words, the sources of its costs, the run's warnings, and what the page's terms mean.
import { button, el, folded, heading, note, show } from "./dom.js";
import { choiceName, hasWords, scenarioName, settingName, settingValue } from "./names.js";
import { writtenRange } from "./numbers.js";
import { saveCsv } from "./save.js";
import { settingOf, settings } from "./settings.js";
import { data, scenario } from "./store.js";
import { table } from "./table.js";
import { meaningOf, pairs } from "./terms.js";
import { itemName, kindName, labelOf, locale, say, spaced, translated } from "./words.js";

const OF_A_LOAN = /^finance\.(debt_|max_debt|merchant)/;
const OF_A_CUSTOMER = /^prices\.(tariff|off_grid)\./;
const OF_A_MARKET = /^prices\.(energy_price|negative_prices|capacity_payment)/;
const SHOWN_AS_USED = ["finance.discount_rate", "finance.real_discount_rate"];

// A setting that changes nothing here would only be quoted by mistake.
function matters([key, values]) {
  const kinds = Object.keys(scenario().totals);
  const owner = key.split(".")[1];
  if (!hasWords(key) || SHOWN_AS_USED.includes(key)) return false;
  if (values.every((value) => value === (key.startsWith("factors.") ? 1 : 0))) return false;
  if (key.startsWith("land_use_share.")) return kinds.includes(owner) && settingOf("sites") === "grid";
  if (OF_A_LOAN.test(key)) return Boolean(settingOf("finance.debt_share") || settingOf("finance.target_dscr"));
  if (OF_A_CUSTOMER.test(key)) return kinds.some((kind) => !data.kinds[kind].sells);
  return !OF_A_MARKET.test(key) || kinds.some((kind) => data.kinds[kind].sells);
}

function ratesUsed() {
  return ["discount_rate", "real_discount_rate"].flatMap((name) => {
    const ends = Object.values(scenario().totals).flatMap((totals) => totals.used[name] ?? []);
    return ends.length ? [[labelOf(name), writtenRange("fraction", [Math.min(...ends), Math.max(...ends)])]] : [];
  });
}

function groupOf(key) {
  const [section, name] = key.split(".");
  if (section === "designs") return say("design_named", spaced(name));
  return say({ finance: "finance", factors: "finance", prices: "prices" }[section] ?? "other_settings");
}

function settingGroups() {
  const groups = new Map([[say("finance"), ratesUsed()], [say("prices"), []]]);
  for (const [key, values] of [...settings()].filter(matters)) {
    groups.set(groupOf(key), [...groups.get(groupOf(key)) ?? [], [settingName(key), settingValue(key, values)]]);
  }
  const group = ([title, lines]) => lines.length > 0 && el("div", {}, el("h3", {}, title), pairs(lines));
  return el("div", { class: "thirds", id: "settings" }, [...groups].map(group));
}

// A design that is added, removed or of another kind is one change, and not one for each of its settings.
function isOwnChange([key]) {
  const kindKey = `${key.split(".", 2).join(".")}.kind`;
  return !key.startsWith("designs.") || key === kindKey || !Object.hasOwn(scenario().changes, kindKey);
}

function changes() {
  const lines = Object.entries(scenario().changes).filter(isOwnChange);
  if (!lines.length) return null;
  const title = say("changes", scenarioName(data.scenarios[0].name));
  const name = ([key]) => key.startsWith("designs.") ? `${groupOf(key)}: ${settingName(key)}` : settingName(key);
  const columns = [
    { label: say("setting"), value: name },
    { label: scenarioName(data.scenarios[0].name), value: ([key]) => settingValue(key, data.settings[key] ?? []) },
    { label: scenarioName(scenario().name), value: ([key, values]) => settingValue(key, values) },
  ];
  return el("div", { id: "changes" }, el("h3", {}, title), table(title, lines, columns));
}

function sources() {
  const own = data.sheets.filter((sheet) => sheet.scenario === scenario().name);
  const lines = new Map();
  for (const { kind, price_sources } of own) {
    for (const [item, [date, source, certainty]] of Object.entries(price_sources)) {
      if (source || certainty) lines.set(`${kind} ${item}`, { kind, item, date, source, certainty });
    }
  }
  const cited = ({ source }) => translated(source);
  const month = new Intl.DateTimeFormat(locale(), { year: "numeric", month: "short", timeZone: "UTC" });
  const columns = [
    { name: "kind", value: ({ kind }) => kindName(kind) },
    { name: "item", value: ({ item }) => itemName("cost_", item) },
    { label: say("date"), value: ({ date }) => date && month.format(new Date(date)) },
    { label: say("certainty"), value: ({ certainty }) => choiceName(certainty) },
    { label: say("source"), value: cited, cell: (line) => el("cite", {}, cited(line)) },
  ];
  return lines.size > 0 && folded("sources", say("sources"), table(say("sources"), [...lines.values()], columns));
}

function saveSettings() {
  const plainValue = (
    values,
  ) => (values.length === 1 && typeof values[0] !== "object" ? values[0] : JSON.stringify(values));
  const lines = [...settings()].map((
    [key, values],
  ) => [key, settingName(key), plainValue(values)]);
  saveCsv(say("assumptions"), [[say("setting"), say("meaning"), labelOf("value")], ...lines]);
}

export function drawAssumptions() {
  const files = [{ label: say("file"), value: ([name]) => name }, {
    label: say("fingerprint"),
    value: ([, hash]) => hash,
  }];
  const warning = (text) => el("p", { class: "warning" }, translated(text));
  show(
    "assumptions",
    heading(say("assumptions"), button("save-settings", say("save_settings"), saveSettings)),
    note(say("assumptions_note")),
    changes(),
    settingGroups(),
    data.warnings.length > 0 && [el("h3", {}, say("warnings")), data.warnings.map(warning)],
    sources(),
    folded("inputs", say("inputs"), table(say("inputs"), data.inputs, files)),
  );
}

// After all else, since it lists the terms that the page now shows.
export function drawTerms() {
  const marks = [...document.querySelectorAll("main [data-term]")];
  const lines = [...new Set(marks.map((mark) => mark.dataset.term))].map((name) => [labelOf(name), meaningOf(name)]);
  lines.sort(([one], [other]) => one.localeCompare(other, locale()));
  show("terms", lines.length > 0 && folded("terms", say("terms"), pairs(lines)));
}
