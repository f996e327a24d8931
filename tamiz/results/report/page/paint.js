// Paints the map.
import { INK, ticks } from "./chart.js";
import { layersShown, ownedPath, paintPaths, placeNames, unbuildable } from "./layers.js";
import { amount } from "./numbers.js";
import { placeOnMap, selectedPlan } from "./plans.js";
import { eastward, KM_PER_DEGREE, positions } from "./projection.js";
import { builtProjects, rejections, selection } from "./rows.js";
import { matchingSites } from "./search.js";
import { rowOfSite, shades } from "./shades.js";
import { data, kindsShown, remembered, scenario } from "./store.js";

export const MARKS = { built: "#d9480f", rejected: "#6d787e", selected: "#1848d8" };
const MOST_ROUND = 3000; // More sites are drawn as squares, which is quicker.
const MOST_RINGED = 50;

export const sitesLeftOut = remembered(
  ["scenario", "kind"],
  () => [...new Set(rejections().map(({ site }) => site))].filter((site) => rowOfSite()[site] < 0),
);
export const sitesBuilt = () =>
  builtProjects().filter(({ kind }) => kindsShown().includes(kind)).map(({ site }) => site);

function dotRadius({ width, height, zoom }) {
  return Math.max(1, Math.min(7, 0.2 * Math.min(width, height) * Math.sqrt(zoom / data.sites.id.length)));
}

function ring(pen, view, site, radius) {
  const { east, north } = positions();
  pen.beginPath();
  pen.arc(view.x(east[site]), view.y(north[site]), radius, 0, 2 * Math.PI);
}

function paintSites(pen, view) {
  const { east, north } = positions();
  const [radius, cell, matches] = [dotRadius(view), data.cell_deg, matchingSites()];
  const isRound = !cell && data.sites.id.length <= MOST_ROUND;
  const [wide, high] = cell ? [cell[1] * view.across + 0.5, cell[0] * view.down + 0.5] : [2 * radius, 2 * radius];
  const siteOf = scenario().rows.site;
  Object.assign(pen, { strokeStyle: "#17262f80", lineWidth: 0.6 });
  for (const isMatch of matches ? [false, true] : [true]) {
    pen.globalAlpha = isMatch ? 1 : 0.15;
    for (const { colour, rows } of shades().classes.toReversed()) {
      pen.fillStyle = colour;
      for (const row of rows) {
        const site = siteOf[row];
        if (matches && matches.has(site) !== isMatch) continue;
        if (isRound) {
          ring(pen, view, site, radius);
          pen.fill();
          pen.stroke();
        } else pen.fillRect(view.x(east[site]) - wide / 2, view.y(north[site]) - high / 2, wide, high);
      }
    }
  }
  pen.globalAlpha = 1;
}

function paintMarks(pen, view) {
  const { east, north } = positions();
  const radius = dotRadius(view);
  const arm = 0.75 * radius;
  Object.assign(pen, { strokeStyle: MARKS.rejected, lineWidth: Math.min(1.6, radius / 2) });
  for (const site of sitesLeftOut()) {
    const [x, y] = [view.x(east[site]), view.y(north[site])];
    pen.beginPath();
    for (const side of [-arm, arm]) {
      pen.moveTo(x - arm, y - side);
      pen.lineTo(x + arm, y + side);
    }
    pen.stroke();
  }
  const ringAll = (sites, strokeStyle, lineWidth, gap) => {
    Object.assign(pen, { strokeStyle, lineWidth });
    for (const site of sites) {
      ring(pen, view, site, radius + gap);
      pen.stroke();
    }
  };
  ringAll(sitesBuilt(), MARKS.built, 2, 2);
  if (matchingSites()?.size <= MOST_RINGED) ringAll(matchingSites(), INK, 1.5, 5);
  if (selection().site >= 0) ringAll([selection().site], MARKS.selected, 3, 7);
}

// A zone's outline and its line, or a ring round a settlement.
function paintSelectedPlan(pen, view) {
  if (!selectedPlan()) return;
  const { table, line, name } = selectedPlan();
  const path = new Path2D();
  if (table === "zones") {
    for (const layer of layersShown().filter(({ zones }) => zones?.includes(name))) {
      path.addPath(ownedPath(layer, layer.zones.indexOf(name)), view.matrix);
    }
  } else path.arc(...placeOnMap(view, line), 10, 0, 2 * Math.PI);
  for (const [strokeStyle, lineWidth] of [["#ffffff", 6], [MARKS.selected, 3]]) {
    Object.assign(pen, { strokeStyle, lineWidth, lineJoin: "round" });
    pen.stroke(path);
  }
}

// A name that would cover another is left out.
function paintNames(pen, view) {
  Object.assign(pen, { font: "600 11px system-ui, sans-serif", textAlign: "center", lineJoin: "round" });
  Object.assign(pen, { strokeStyle: "#ffffffd9", lineWidth: 3, fillStyle: "#33434c" });
  const taken = [];
  for (const [name, east, north] of placeNames()) {
    const box = { x: view.x(east), y: view.y(north) - 9, half: pen.measureText(name).width / 2 + 4 };
    if (taken.some(({ x, y, half }) => Math.abs(x - box.x) < half + box.half && Math.abs(y - box.y) < 16)) continue;
    taken.push(box);
    pen.strokeText(name, box.x, box.y);
    pen.fillText(name, box.x, box.y);
  }
}

// A round distance, and its length in pixels at the map's centre.
function paintScale(pen, view) {
  const pixelsPerKm = view.across / (KM_PER_DEGREE * Math.max(Math.cos((view.centreNorth * Math.PI) / 180), 0.05));
  const km = ticks(0, 60 / pixelsPerKm, 1)[1];
  const [length, foot] = [km * pixelsPerKm, view.height - 10];
  pen.fillStyle = "#ffffffcc";
  pen.fillRect(6, foot - 22, length + 12, 27);
  Object.assign(pen, { fillStyle: INK, textAlign: "left" });
  pen.fillRect(12, foot - 3, length, 3);
  pen.fillText(amount("km", km), 12, foot - 8);
  pen.canvas.dataset.scale = `${km} km ${length.toFixed(1)} px`;
}

export function paintMap(canvas, view) {
  const ratio = Math.max(devicePixelRatio, 1.5); // It is also printed.
  canvas.width = view.width * ratio;
  canvas.height = view.height * ratio;
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.fillStyle = "#e3edf2";
  pen.fillRect(0, 0, view.width, view.height);
  paintPaths(pen, view, data.countries, { fill: "#fbfaf7" });
  if (data.cell_deg) paintSites(pen, view); // Cells would hide the layers, and layers would hide dots.
  if (unbuildable()) {
    const [west, south, east, north] = unbuildable().bounds;
    const size = [(east - west) * view.across, (north - south) * view.down];
    pen.imageSmoothingEnabled = false;
    pen.drawImage(unbuildable().canvas, view.x(eastward(west)), view.y(north), ...size);
  }
  paintPaths(pen, view, data.countries, { stroke: "#7f8d94", width: 0.7 });
  const paintLayer = (layer) => layer.paths.forEach((paths) => paintPaths(pen, view, paths, layer.style));
  layersShown().filter(({ supply }) => !supply).forEach(paintLayer);
  if (!data.cell_deg) paintSites(pen, view);
  layersShown().filter(({ supply }) => supply).forEach(paintLayer);
  paintMarks(pen, view);
  paintSelectedPlan(pen, view);
  paintNames(pen, view);
  paintScale(pen, view);
}
