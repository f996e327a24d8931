// Terms that are defined where they stand, and the figures and facts that are labelled with them.
import { button, el, isKnown } from "./dom.js";
import { choiceName } from "./names.js";
import { written } from "./numbers.js";
import { entryOf, labelOf, prose, say } from "./words.js";

// These need no defining, and their meanings speak of the tables' cells.
const PLAIN = [
  "site_id",
  "design",
  "kind",
  "scenario",
  "flags",
  "item",
  "sites",
  "reason",
  "input",
  "region",
  "step",
  "area_km2",
];

export const meaningOf = (name) => (PLAIN.includes(name) ? "" : prose(entryOf(name)?.meaning));

function define(event, name) {
  const mark = event.currentTarget;
  const wasOpen = mark.getAttribute("aria-expanded") === "true";
  hideDefinition();
  if (wasOpen) return;
  const box = el("span", { id: "definition", role: "status" });
  mark.after(box);
  box.textContent = meaningOf(name);
  mark.setAttribute("aria-expanded", "true");
  const { left, bottom } = mark.getBoundingClientRect();
  box.dataset.anchor = `${left} ${bottom}`;
  box.style.left = `${Math.max(8, Math.min(left, document.documentElement.clientWidth - box.offsetWidth - 8))}px`;
  box.style.top = `${Math.min(bottom + 4, innerHeight - box.offsetHeight - 8)}px`;
}

export function hideDefinition() {
  const box = document.getElementById("definition");
  box?.previousElementSibling.setAttribute("aria-expanded", "false");
  box?.remove();
}

// The event of a scroll comes a frame late, and may be that of the scroll which brought the mark into view.
export function hideDefinitionIfMoved() {
  const box = document.getElementById("definition");
  if (!box) return;
  const { left, bottom } = box.previousElementSibling.getBoundingClientRect();
  if (box.dataset.anchor !== `${left} ${bottom}`) hideDefinition();
}

// A small button that shows what the term means. `data-term` puts it in the list of terms.
export function helpFor(name) {
  if (!meaningOf(name)) return null;
  return button(null, "?", (event) => define(event, name), {
    class: "help",
    title: meaningOf(name),
    "data-term": name,
    "aria-label": say("define", labelOf(name)),
    "aria-expanded": false,
    onblur: hideDefinition,
  });
}

export const term = (name, label = labelOf(name)) => [label, helpFor(name)];

export const figure = (name, value, text = written(name, value), label = labelOf(name)) =>
  isKnown(value) &&
  el("div", { class: "figure" }, el("span", {}, term(name, label)), el("b", {}, text.replace(/\u00a0(?=\S*\/)/, " ")));
export const figures = (...all) => el("div", { class: "figures" }, all);

// Each line is a label and its value.
export const pairs = (lines) =>
  el("dl", {}, lines.map(([label, value]) => el("div", {}, el("dt", {}, label), el("dd", {}, value))));

export function factsOf(values, names) {
  const text = (name) => (typeof values[name] === "string" ? choiceName(values[name]) : written(name, values[name]));
  return names.filter((name) => isKnown(values[name])).map((name) => [term(name), text(name)]);
}
