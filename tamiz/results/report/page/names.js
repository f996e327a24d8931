// Words for the study's settings, and for the designs and scenarios that are named after them.
import { amount, number, unitOf } from "./numbers.js";
import { data } from "./store.js";
import { entryOf, hasSentence, keyWords, kindName, labelOf, listed, say, spaced } from "./words.js";

// The registries' name for a dotted key, and what it belongs to. `design` and `kind` stand for any.
function termOf(key) {
  const parts = key.split(".").filter((part) => !/^\d+$/.test(part));
  if (entryOf(`setting_${parts.join(".")}`)) return { name: `setting_${parts.join(".")}` };
  if (parts[0] === "designs") return designTerm(parts.slice(2));
  const [kind, leaf] = [parts[1], parts[2] ?? parts[0]];
  const owner = Object.hasOwn(data.kinds, kind) ? kindName(kind) : entryOf(`part_${kind}`) && labelOf(`part_${kind}`);
  return owner && parts.length <= 3 && entryOf(`setting_kind.${leaf}`) ? { name: `setting_kind.${leaf}`, owner } : {};
}

function designTerm(parts) {
  const key = parts.join(".");
  if (entryOf(`setting_design.${key}`)) return { name: `setting_design.${key}` };
  if (parts.length === 1) return entryOf(key) ? { name: key } : {};
  return entryOf(`part_${parts[0]}`) ? { ...designTerm(parts.slice(1)), owner: labelOf(`part_${parts[0]}`) } : {};
}

export const hasWords = (key) => Boolean(termOf(key).name);

export function settingName(key) {
  const { name, owner } = termOf(key);
  const label = name
    ? labelOf(name)
    : key.replace(/^designs\.[^.]*\./, "").split(".").map((x) => keyWords(x)).join(" › ");
  return name && owner ? `${owner}: ${label}` : label;
}

export function choiceName(text) {
  if (entryOf(`choice_${text}`)) return labelOf(`choice_${text}`);
  return /[./\\]\D/.test(text) ? text : keyWords(text, "choices"); // A file keeps its name.
}

export function settingValue(key, value) {
  const isSpan = /time_of_day\.\d+\.hours$/.test(key) && value.length === 2 && typeof value[0] === "number";
  if (isSpan) return say("range", `${value[0]}:00`, `${value[1]}:00`);
  if (Array.isArray(value)) return value.map((each) => settingValue(key, each)).join("; ") || say("not_set");
  if (typeof value === "boolean") return say(value ? "is_true" : "is_false");
  if (typeof value === "number") return amount(unitOf(termOf(key).name), value);
  if (value.kinds) return `${settingValue(key, value.value)} (${listed(value.kinds.map(kindName))})`;
  if (typeof value === "object") return say("from_column", value.column);
  if (key.endsWith(".kind") && Object.hasOwn(data.kinds, value)) return kindName(value);
  return key === "rank_by" ? labelOf(value) : choiceName(value);
}

function valueOf(text) {
  if (["True", "False"].includes(text)) return text === "True";
  return /^-?[\d.]+(e[-+]?\d+)?$/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

// `pv[mounting=fixed,tilt_deg=20]` is a name and its choices.
function split(text) {
  const [, name, choices] = text.match(/^(.*?)\[(.*)\]$/s) ?? [text, text, ""];
  return [spaced(name), choices ? choices.split(/,(?=[\w.]+=)/) : []];
}

function choiceText(choice, prefix) {
  const [, input, sign, share] = choice.match(/^([^=]+)([-+])([\d.]+)%$/) ?? [];
  if (input) return `${inputName(input)} ${sign.replace("-", "−")}${number(Number(share))}\u00a0%`;
  const [, key, value] = choice.match(/^([^=]+)=(.*)$/s) ?? [];
  if (!key) return choice;
  const text = settingValue(prefix + key, valueOf(value));
  return entryOf(`choice_${value}`) && prefix ? text : `${settingName(prefix + key)} ${text}`;
}

export const inputName = (input) => (hasSentence(`input_${input}`) ? say(`input_${input}`) : settingName(input));
export const changeName = (scenarioName) => split(scenarioName)[1].map((each) => choiceText(each, "")).join("; ");

export function designName(design) {
  const [name, choices] = split(design);
  return [name, ...choices.map((each) => choiceText(each, "designs.any."))].join(" · ");
}

export const scenarioName = (name) => [split(name)[0], changeName(name)].filter(Boolean).join(" · ");
