// What the map draws beneath and over the sites: countries, the study's layers, its buildable land and place names.
import { amount } from "./numbers.js";
import { eastward, positions } from "./projection.js";
import { data, kindsShown, remembered, scenario } from "./store.js";
import { labelOf, say } from "./words.js";

const [POINT, POLYGON] = [0, 2];
const STEPS_PER_DEGREE = 1e4;
const OUTSIDE = 255;
export const NOT_BUILDABLE = "#6b6259";
const STYLES = {
  area: { stroke: "#17262f", width: 1.4 },
  regions: { stroke: "#77858c", width: 0.8, dashes: [4, 2] },
  exclusions: { stroke: "#a4483a", width: 0.8, fill: "#c8605055" },
  permitted: { stroke: "#2f7d32", width: 1, fill: "#2f7d3222" },
  roads: { stroke: "#a08a68", width: 0.8 },
  lines: { stroke: "#6a3d9a", width: 1.3 },
  substations: { stroke: "#6a3d9a", width: 1, fill: "#6a3d9a" },
  zones: { stroke: "#c2187a", width: 1.4 },
  routes: { stroke: "#c2187a", width: 1.3, dashes: [5, 3] },
};
const SUPPLIES = {
  connected: "#17262f",
  grid: "#6a3d9a",
  mini_grid: "#2f9e44",
  mini_grid_diesel: "#8a5a2b",
  home_system: "#f0a202",
  undecided: "#8d999f",
};
const MOST_LARGE_POINTS = 2000;
const traced = new WeakMap();

// A path in degrees, the first point of each of its pieces, and the path of each owner of pieces.
function trace(paths) {
  if (traced.has(paths)) return traced.get(paths);
  const { lengths, steps, dimension, owners } = paths;
  const found = { path: new Path2D(), starts: [], owned: [] };
  let [at, east, north] = [0, 0, 0];
  for (const [piece, length] of lengths.entries()) {
    const pens = owners ? [found.path, found.owned[owners[piece]] ??= new Path2D()] : [found.path];
    const first = (east + steps[at]) / STEPS_PER_DEGREE;
    const turn = eastward(first) - first;
    for (let point = 0; point < length; point++) {
      east += steps[at++];
      north += steps[at++];
      const position = [east / STEPS_PER_DEGREE + turn, north / STEPS_PER_DEGREE];
      for (const pen of pens) point ? pen.lineTo(...position) : pen.moveTo(...position);
      if (!point && dimension === POINT) found.starts.push(position);
    }
  }
  traced.set(paths, found);
  return found;
}

// Of one zone of a layer, in degrees.
export const ownedPath = (layer, owner) =>
  layer.paths.map((paths) => trace(paths).owned[owner]).find(Boolean) ?? new Path2D();

export function paintPaths(pen, view, paths, { stroke, width = 1, fill, dashes = [] }) {
  const { path, starts } = trace(paths);
  const placed = new Path2D();
  placed.addPath(path, view.matrix);
  const half = starts.length > MOST_LARGE_POINTS * view.zoom ? 1 : 3;
  for (const [east, north] of starts) placed.rect(view.x(east) - half, view.y(north) - half, 2 * half, 2 * half);
  Object.assign(pen, { strokeStyle: stroke, lineWidth: width, fillStyle: fill });
  pen.setLineDash(dashes);
  if (fill && [POINT, POLYGON].includes(paths.dimension)) pen.fill(placed);
  if (stroke) pen.stroke(placed);
  pen.setLineDash([]);
}

function styleOf({ role, supply, is_inverted }) {
  return supply ? { fill: SUPPLIES[supply] ?? SUPPLIES.undecided } : STYLES[is_inverted ? "permitted" : role];
}

function layerName({ role, name, supply, is_inverted, buffer_km, is_cut }) {
  if (supply) return labelOf(`supply_${supply}`);
  const label = say(is_inverted ? "layer_permitted" : `layer_${role}`, name);
  const margin = buffer_km > 0 && say("layer_margin", amount("km", buffer_km));
  return [label, margin, is_cut && say("layer_cut")].filter(Boolean).join(", ");
}

export const layersShown = () =>
  data.layers
    .filter((layer) => layer.paths.length && layer.scenarios.includes(scenario().name))
    .filter((layer) => !layer.kind || kindsShown().includes(layer.kind))
    .map((layer) => ({
      ...layer,
      label: layerName(layer),
      style: styleOf(layer),
    }));

// A picture that greys the land which no technology shown may take; null where the study has no such map.
export const unbuildable = remembered(["scenario", "kind"], () => {
  const land = data.buildable[scenario().buildable];
  if (!land) return null;
  const own = kindsShown().map((kind) => land.shares[kind]).filter(Boolean);
  const bands = own.length ? own : Object.values(land.shares);
  const picture = new ImageData(land.width, land.height);
  const grey = [1, 3, 5].map((at) => parseInt(NOT_BUILDABLE.slice(at, at + 2), 16));
  for (let pixel = 0; pixel < bands[0].length; pixel++) {
    const percent = bands.reduce((most, band) => Math.max(most, band[pixel]), 0);
    if (percent < 100 && percent !== OUTSIDE) picture.data.set([...grey, 2 * (100 - percent)], 4 * pixel);
  }
  const canvas = new OffscreenCanvas(land.width, land.height);
  canvas.getContext("2d").putImageData(picture, 0, 0);
  return { canvas, bounds: land.bounds };
});

// Each is a name, a longitude and a latitude: from the layer of regions, or else amid each region's sites.
export const placeNames = remembered(["scenario"], () => {
  const ofLayers = data.layers.filter((layer) => layer.scenarios.includes(scenario().name)).flatMap((x) => x.labels);
  if (ofLayers.length) return ofLayers.map(([name, east, north]) => [name, eastward(east), north]);
  const { east, north } = positions();
  return [data.sites.place.region, data.sites.place.town].flatMap(({ code, values }) => {
    const sums = values.map(() => ({ east: 0, north: 0, count: 0 }));
    code.forEach((place, site) => {
      if (place < 0 || Number.isNaN(east[site] + north[site])) return;
      sums[place].east += east[site];
      sums[place].north += north[site];
      sums[place].count += 1;
    });
    return sums.map((own, place) => [values[place], own.east / own.count, own.north / own.count]).slice(0, 500);
  });
});
