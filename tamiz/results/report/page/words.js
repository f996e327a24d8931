// Sentences and the registries' words, in the reader's language.
import { data, state } from "./store.js";

export const inLanguage = (texts) => texts?.[state.language === "es" ? 1 : 0] ?? "";
export const locale = () => (state.language === "es" ? "es-EC" : "en-US");
const ownValue = (values, name) => (Object.hasOwn(values, name) ? values[name] : undefined);
export const entryOf = (name) => ownValue(data.words.names, name);
export const hasSentence = (key) => Object.hasOwn(data.words.sentences, key);
export const spaced = (name) => String(name).replaceAll("_", " ");
export const listed = (texts) => new Intl.ListFormat(state.language === "es" ? "es" : "en-GB").format(texts);

export function say(key, ...values) {
  if (!hasSentence(key)) throw new Error(`sentences.yaml lacks '${key}'`);
  const filled = (_, place, one, many) => (one ? (String(values[place]) === "1" ? one : many) : values[place]);
  return inLanguage(data.words.sentences[key]).replace(/\{(\d)(?:\|([^|}]+)\|([^|}]+))?\}/g, filled);
}

// A name that no registry has is the user's own.
export const labelOf = (name) => (entryOf(name) ? inLanguage(entryOf(name).label) : spaced(name));
export const kindName = (kind) => inLanguage(data.kinds[kind].label);

// Of a cost, loss or source of revenue. `pv.modules` is the `modules` of a part.
export function itemName(prefix, name) {
  if (entryOf(prefix + name)) return labelOf(prefix + name);
  const [part, ...rest] = name.split(".");
  const owner = rest.length > 0 && [`part_${part}`, prefix + part].find(entryOf);
  return owner ? `${labelOf(owner)}: ${itemName(prefix, rest.join("."))}` : spaced(name);
}

// The registries name columns and settings in backticks, or with their underscores. Those that have words get them.
export function prose(texts) {
  const [open, close] = state.language === "es" ? "«»" : "“”";
  return inLanguage(texts).replace(/`([^`]+)`|\b(?:\w+\.)*[a-z]\w*_\w+(?:\.\w+)*/g, (bare, quoted) => {
    const name = quoted ?? bare;
    const known = ["", "setting_", "setting_finance.", "setting_prices.", "setting_design.", "choice_"]
      .map((prefix) => prefix + name).find(entryOf);
    return open + (known ? labelOf(known) : name.replace(/^\w+$/, spaced)) + close;
  });
}

// For searching: without case, accents or underscores.
export const plain = (text) => spaced(text).toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");

// What the run kept in English: a warning, a reason or a cited source.
export const translated = (text) => (state.language === "es" && ownValue(data.words.spanish.texts, text)) || text;

// One of a study key's dotted parts, or a value that it chooses, which no registry has words for.
export function keyWords(part, section = "keys") {
  const spanish = state.language === "es" && ownValue(data.words.spanish[section], part);
  return spanish || (section === "keys" ? labelOf(part) : spaced(part));
}
