// Best first.
const RAMP = ["#0b3c49", "#0d5f68", "#17837f", "#3fa58c", "#7cc291", "#b9d998", "#e6e6a8", "#f6dfae"];
const PICK_PX = 12, MOST_OUTLINED = 3000;
const map = { centre: null, pxPerDegree: 1, squeeze: 1, land: null, shades: [], x: null, y: null, isDue: false };

function prepareMap() {
  map.land = new Path2D();
  const { lengths, steps } = data.outlines;
  let at = 0;
  for (const length of lengths) {
    for (let east = 0, north = 0, point = 0; point < length; point++) {
      (east += steps[at++]), (north += steps[at++]);
      map.land[point ? "lineTo" : "moveTo"](east / 100, north / 100);
    }
    map.land.closePath();
  }
  const canvas = byId("map");
  let pressed = null;
  canvas.onpointerdown = (event) => {
    pressed = { x: event.offsetX, y: event.offsetY, centre: map.centre, moved: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!pressed) return showTip(event);
    const east = event.offsetX - pressed.x, south = event.offsetY - pressed.y;
    pressed.moved ||= Math.hypot(east, south) > 4;
    if (pressed.moved) moveMap([pressed.centre[0] - east / (map.pxPerDegree * map.squeeze), pressed.centre[1] + south / map.pxPerDegree], 1);
  };
  canvas.onpointerup = (event) => {
    const row = pressed?.moved ? -1 : rowAt(event);
    pressed = null;
    if (row >= 0) openSheet(row);
  };
  canvas.onpointerleave = () => (byId("tip").hidden = true);
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return; // A plain turn of the wheel scrolls the page.
    event.preventDefault();
    moveMap(map.centre, event.deltaY < 0 ? 1.25 : 0.8);
  }, { passive: false });
  new ResizeObserver(() => (fitMap(), paintMap())).observe(byId("map-frame"));
}

function fitMap() {
  const span = (values) => values.reduce(([low, high], value) => [Math.min(low, value / 1e4), Math.max(high, value / 1e4)], [999, -999]);
  const [west, east] = span(data.sites.longitude), [south, north] = span(data.sites.latitude), canvas = byId("map");
  map.centre = [(west + east) / 2, (south + north) / 2];
  map.squeeze = Math.max(Math.cos((map.centre[1] * Math.PI) / 180), 0.3);
  map.pxPerDegree = 0.86 * Math.min(canvas.clientWidth / (Math.max(east - west, 1.5) * map.squeeze), canvas.clientHeight / Math.max(north - south, 1.5));
}

function moveMap(centre, zoom) {
  (map.centre = centre), (map.pxPerDegree *= zoom);
  if (!map.isDue) requestAnimationFrame(paintMap);
  map.isDue = true;
}

const colouredValues = () =>
  state.colour === "resource" ? Float64Array.from(view().site, (site) => data.sites[resourceName(state.kind)][site] ?? NaN) : view().columns[state.colour];

function drawMap() {
  const options = [["resource", say("resource")], ["lcoe_per_mwh", "LCOE"], ["site_rank", say("rank")]];
  show("map-head", el("h2", {}, say("map")), switcher(say("map"), options, state.colour, (colour) => ((state.colour = colour), drawMap())));
  const button = (text, name, onclick) => el("button", { "aria-label": say(name), title: say(name), onclick }, text);
  show("zoom", button("+", "zoom_in", () => moveMap(map.centre, 1.6)), button("−", "zoom_out", () => moveMap(map.centre, 1 / 1.6)), button("⌂", "zoom_all", () => (fitMap(), paintMap())));
  map.shades = RAMP.map(() => []);
  show("legend");
  if (view()) {
    // Shades hold equal shares of the sites, so that a few very dear ones do not flatten the rest.
    const values = colouredValues(), isResource = state.colour === "resource", sorted = Float64Array.from(values.filter(isKnown)).sort();
    const edges = RAMP.slice(1).map((_, place) => sorted[Math.floor(((place + 1) * sorted.length) / RAMP.length)]);
    values.forEach((value, row) => {
      const below = edges.filter((edge) => value >= edge).length;
      map.shades[isKnown(value) ? (isResource ? RAMP.length - 1 - below : below) : RAMP.length - 1].push(row);
    });
    const name = isResource ? resourceName(state.kind) : state.colour, [unit, digits] = formatFor(name, sorted[0]);
    const ends = [sorted[0], sorted[sorted.length >> 1], sorted.at(-1)].map(digits), order = isResource ? ends.reverse() : ends;
    const ramp = (colours) => el("span", { class: "ramp", style: `width:56px;background:linear-gradient(90deg,${colours})` });
    show("legend", el("b", {}, unit || say(name)), order[0], ramp(RAMP.slice(0, 4)), order[1], ramp(RAMP.slice(4)), order[2],
      data.sites.left_out.length > 0 && el("span", {}, say("left_out")), el("span", {}, say("map_hint")));
  }
  if (!map.centre) fitMap();
  paintMap();
}

function paintMap() {
  map.isDue = false;
  const canvas = byId("map"), ratio = devicePixelRatio, width = canvas.clientWidth, height = canvas.clientHeight, pen = canvas.getContext("2d");
  (canvas.width = width * ratio), (canvas.height = height * ratio);
  const across = map.pxPerDegree * map.squeeze, left = width / 2 - map.centre[0] * across, top = height / 2 + map.centre[1] * map.pxPerDegree;
  pen.scale(ratio, ratio);
  pen.fillStyle = "#e3edf2";
  pen.fillRect(0, 0, width, height);
  const land = new Path2D();
  land.addPath(map.land, new DOMMatrix([across, 0, 0, -map.pxPerDegree, left, top]));
  pen.fillStyle = "#fbfaf7";
  pen.fill(land);
  map.x = Float32Array.from(data.sites.longitude, (east) => left + (east / 1e4) * across);
  map.y = Float32Array.from(data.sites.latitude, (north) => top - (north / 1e4) * map.pxPerDegree);
  const sites = view()?.site ?? [], cell = data.cell_deg, isMany = data.sites.id.length > MOST_OUTLINED;
  const radius = Math.max(1, Math.min(7, (0.2 * Math.min(width, height)) / Math.sqrt(data.sites.id.length)));
  const [wide, high] = cell ? [cell[1] * across + 0.5, cell[0] * map.pxPerDegree + 0.5] : [2 * radius, 2 * radius];
  const dot = (site, size) => (pen.beginPath(), pen.arc(map.x[site], map.y[site], size, 0, 7));
  const ranked = new Set(sites);
  (pen.strokeStyle = "#8d999f"), (pen.lineWidth = 1);
  for (const site of data.sites.left_out) if (!ranked.has(site) && !isMany) dot(site, 0.7 * radius), pen.stroke();
  (pen.strokeStyle = "#17262f80"), (pen.lineWidth = 0.6);
  for (let shade = RAMP.length - 1; shade >= 0; shade--) {
    pen.fillStyle = RAMP[shade];
    for (const row of map.shades[shade]) {
      if (cell || isMany) pen.fillRect(map.x[sites[row]] - wide / 2, map.y[sites[row]] - high / 2, wide, high);
      else dot(sites[row], radius), pen.fill(), pen.stroke();
    }
  }
  (pen.strokeStyle = "#7f8d94"), (pen.lineWidth = 0.7);
  pen.stroke(land);
  Object.assign(pen, { font: "600 10px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", strokeStyle: "#fff", lineWidth: 1.5 });
  for (let row = Math.min(sites.length, 5) - 1; row >= 0; row--) {
    (pen.fillStyle = RUST), dot(sites[row], 8), pen.fill(), pen.stroke();
    (pen.fillStyle = "#fff"), pen.fillText(view().columns.site_rank[row], map.x[sites[row]], map.y[sites[row]] + 0.5);
  }
}

function rowAt({ offsetX, offsetY }) {
  let found = -1, least = Math.max(PICK_PX, 0.6 * (data.cell_deg?.[0] ?? 0) * map.pxPerDegree) ** 2;
  view()?.site.forEach((site, row) => {
    const away = (map.x[site] - offsetX) ** 2 + (map.y[site] - offsetY) ** 2;
    if (away < least) (least = away), (found = row);
  });
  return found;
}

function showTip(event) {
  const row = rowAt(event), tip = byId("tip");
  tip.hidden = row < 0;
  byId("map").style.cursor = row < 0 ? "" : "pointer";
  if (row < 0) return;
  const { site, columns } = view(), resource = resourceName(state.kind);
  tip.textContent = `${number(columns.site_rank[row])}. ${data.sites.id[site[row]]}\n${written("lcoe_per_mwh", columns.lcoe_per_mwh[row])}\n${say(resource)}: ${number(data.sites[resource][site[row]])}`;
  tip.style.left = `${Math.max(Math.min(event.offsetX + 14, byId("map").clientWidth - tip.offsetWidth), 0)}px`;
  tip.style.top = `${event.offsetY + 14}px`;
}
