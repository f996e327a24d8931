// The map's controls and legend, and what pointing at it does.
import { keyOf, keys } from "./chart.js";
import { button, byId, chooser, el, show } from "./dom.js";
import { layersShown, NOT_BUILDABLE, unbuildable } from "./layers.js";
import { number, written } from "./numbers.js";
import { MARKS, paintMap, sitesBuilt, sitesLeftOut } from "./paint.js";
import { NAMED_BY, openPlan, picked, planAbout, planAt, planTables, selectedPlan } from "./plans.js";
import { outlook, positions, projection } from "./projection.js";
import { reasonText } from "./reasons.js";
import { openSite, projectAt, rejections, selection, siteTitle } from "./rows.js";
import { matchingSites } from "./search.js";
import { colouredValue, colouring, colourings, rowOfSite, shades } from "./shades.js";
import { data, go, medium } from "./store.js";
import { kindName, labelOf, say } from "./words.js";

const PICK_PX = 14;
const DRAG_PX = 4;
const ZOOM_STEP = 1.6;
const KEY_STEP_PX = 60;
const canvas = byId("map");
export const mapView = (at = outlook()) => projection(canvas.clientWidth, canvas.clientHeight, at);

function moved([east, north, zoom], rightPx, downPx, factor = 1) {
  const { across, down } = mapView([east, north, zoom]);
  return [east + rightPx / across, north - downPx / down, Math.max(0.1, Math.min(zoom * factor, 5000))];
}

const lookAt = (at) => go({ map: at.map((value) => Number(value.toFixed(4))).join(",") }, { isStep: false });
const zoomBy = (factor) => lookAt(moved(outlook(), 0, 0, factor));

// The nearest site that is drawn, ranked or not; or -1.
function siteAt({ offsetX, offsetY }) {
  const view = mapView();
  const { east, north } = positions();
  let found = -1;
  let least = Math.max(PICK_PX, 0.7 * (data.cell_deg?.[0] ?? 0) * view.down) ** 2;
  const weigh = (site) => {
    const away = (view.x(east[site]) - offsetX) ** 2 + (view.y(north[site]) - offsetY) ** 2;
    if (away < least) [least, found] = [away, site];
  };
  rowOfSite().forEach((row, site) => row >= 0 && weigh(site));
  sitesLeftOut().forEach(weigh);
  return found;
}

function tipText(site) {
  const row = rowOfSite()[site];
  if (row < 0) return reasonText(rejections().find((each) => each.site === site));
  const value = colouring() !== "kind" && `${labelOf(colouring())}: ${written(colouring(), colouredValue(row))}`;
  return [kindName(projectAt(row).kind), value].filter(Boolean).join("\n");
}

// The site, zone or settlement under the pointer, if any: what to say of it, and how to open it.
function pointedAt(event) {
  const plan = picked() !== "sites" && planAt(mapView(), event);
  if (plan) return { text: `${plan.name}\n${planAbout(plan)}`, open: () => openPlan(plan) };
  const site = siteAt(event);
  const open = () => openSite(site, rowOfSite()[site] < 0 ? "" : projectAt(rowOfSite()[site]).design);
  return site < 0 ? null : { text: `${siteTitle(site)}\n${tipText(site)}`, open };
}

function showTip(event) {
  const found = pointedAt(event);
  const tip = byId("tip");
  tip.hidden = !found;
  canvas.style.cursor = found ? "pointer" : "";
  if (!found) return;
  tip.textContent = found.text;
  tip.style.left = `${Math.max(Math.min(event.offsetX + 14, canvas.clientWidth - tip.offsetWidth), 0)}px`;
  tip.style.top = `${event.offsetY + 14}px`;
}

function listenToPointer() {
  let press = null;
  canvas.addEventListener("pointerdown", (event) => {
    press = { x: event.offsetX, y: event.offsetY, from: outlook(), to: null };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!press) return showTip(event);
    const [right, down] = [press.x - event.offsetX, press.y - event.offsetY];
    if (!press.to && Math.hypot(right, down) <= DRAG_PX) return;
    press.to = moved(press.from, right, down);
    paintMap(canvas, mapView(press.to));
  });
  canvas.addEventListener("pointerup", () => press?.to && lookAt(press.to));
  canvas.addEventListener("click", (event) => {
    const found = press?.to ? null : pointedAt(event);
    press = null;
    Object.assign(byId("tip"), { hidden: true, textContent: "" });
    found?.open();
  });
  canvas.addEventListener("pointercancel", () => { // The swipe scrolls the page instead.
    press = null;
    repaintMap();
  });
  canvas.addEventListener("pointerleave", () => {
    press = press?.to ? null : press;
    byId("tip").hidden = true;
  });
}

function onKey(event) {
  const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  const factor = { "+": ZOOM_STEP, "-": 1 / ZOOM_STEP }[event.key];
  if ((!step && !factor) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  if (step) lookAt(moved(outlook(), KEY_STEP_PX * step[0], KEY_STEP_PX * step[1]));
  else zoomBy(factor);
}

export function prepareMap() {
  listenToPointer();
  canvas.addEventListener("keydown", onKey);
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return; // A plain turn of the wheel scrolls the page.
    event.preventDefault();
    zoomBy(event.deltaY < 0 ? 1.25 : 0.8);
  }, { passive: false });
  let width = canvas.clientWidth;
  new ResizeObserver(() => {
    if (canvas.clientWidth !== width) repaintMap();
    width = canvas.clientWidth;
  }).observe(canvas);
}

export function repaintMap() {
  if (medium.isPrint || !canvas.clientWidth) return;
  canvas.classList.toggle("zoomed", outlook()[2] > 1);
  paintMap(canvas, mapView());
}

function drawLegend() {
  const { title, classes } = shades();
  const layers = new Map(layersShown().map(({ label, style }) => [label, style]));
  show(
    "legend",
    classes.length > 0 && keys(el("b", {}, title), classes.map(({ label, colour }) => keyOf(label, colour, "patch"))),
    keys(
      sitesBuilt().length > 0 && keyOf(say("key_built"), MARKS.built, "ring"),
      selection().site >= 0 && keyOf(`${say("key_selected")}: ${siteTitle(selection().site)}`, MARKS.selected, "ring"),
      selectedPlan() && keyOf(`${say("key_selected")}: ${selectedPlan().name}`, MARKS.selected, "ring"),
      sitesLeftOut().length > 0 && keyOf(say("key_rejected"), MARKS.rejected, "cross"),
      unbuildable() && keyOf(say("key_not_buildable"), NOT_BUILDABLE, "patch"),
      [...layers].map(([label, { fill, stroke, dashes }]) =>
        keyOf(label, fill ?? stroke, fill ? "patch" : dashes ? "dashed" : "line")
      ),
    ),
    matchingSites()
      ? keys(say("map_matches", number(matchingSites().size)))
      : el("p", { class: "hint" }, say(`map_hint_${picked()}`)),
  );
}

export function drawMapFrame() {
  const options = colourings().map((name) => [name, labelOf(name)]);
  const colours = chooser("colour", say("colour_by"), colouring(), (colour) => go({ colour }), options);
  const control = (key, sign, act) => button(key, sign, act, { "aria-label": say(key), title: say(key) });
  const picks = [["sites", labelOf("site_id")], ...planTables().map((table) => [table, labelOf(NAMED_BY[table])])];
  const picker = picks.length > 1 && chooser("pick", say("pick"), picked(), (pick) => go({ pick }), picks);
  show("map-head", el("h2", {}, say("map")), picker, colours);
  show(
    "zoom",
    control("zoom_in", "+", () => zoomBy(ZOOM_STEP)),
    control("zoom_out", "−", () => zoomBy(1 / ZOOM_STEP)),
    control("zoom_all", "⌂", () => go({ map: "" }, { isStep: false })),
  );
  canvas.setAttribute("aria-label", say("map_label"));
  drawLegend();
}
