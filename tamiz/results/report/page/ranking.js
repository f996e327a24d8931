const ROWS_PER_PAGE = 15;
const listing = { sort: "site_rank", direction: 1, filter: "", page: 0, rows: [] };

const siteOf = (row) => data.sites.id[view().site[row]];
const designOf = (row) => view().designs[view().design[row]];
const regionOf = (row) => data.sites.regions[data.sites.region[view().site[row]]] ?? "";

// Each has a title, the value that it sorts by, and what its cell shows.
function rankingColumns() {
  const { columns } = view();
  const numeric = (name) => {
    const [unit, digits] = formatFor(name, largest(columns[name].slice(0, 1000)));
    const title = name === "site_rank" ? "#" : say(name, scenario().top) + (unit ? `, ${unit}` : "");
    return { name, title, isNumber: true, value: (row) => columns[name][row], cell: (row) => digits(columns[name][row]) };
  };
  const text = (name, value, cell = value) => ({ name, title: say(name), value, cell });
  const hasLand = columns.potential_kw.some((kw, row) => kw !== columns.capacity_kw[row]);
  const names = new Set(["capacity_kw", hasLand && "potential_kw", "capacity_factor", "lcoe_per_mwh", "npv", "irr", scenario().rank_by, "chance_in_top"]);
  const range = (row) => (columns.rank_p05[row] ? `${number(columns.rank_p05[row])}–${number(columns.rank_p95[row])}` : "–");
  return [
    numeric("site_rank"),
    text("site_id", siteOf, (row) => el("button", { onclick: () => openSheet(row) }, siteOf(row))),
    data.sites.regions.length > 0 && text("region", regionOf),
    text("design", designOf),
    ...[...names].filter((name) => columns[name]).map(numeric),
    columns.rank_p05 && { ...text("likely", (row) => columns.rank_p95[row] || null, range), isNumber: true },
  ].filter(Boolean);
}

function drawRanking() {
  byId("ranking").hidden = !view();
  if (!view()) return;
  const oninput = (event) => ((listing.filter = event.target.value), listRows());
  show("ranking", heading(say("ranking"), el("input", { type: "search", size: 34, value: listing.filter, placeholder: say("filter"), "aria-label": say("filter"), oninput })), el("div", { id: "rows" }));
  listRows();
}

function listRows() {
  const columns = rankingColumns(), wanted = listing.filter.trim().toLowerCase();
  if (!columns.some(({ name }) => name === listing.sort)) Object.assign(listing, { sort: "site_rank", direction: 1 });
  const rows = Array.from(view().site, (_, row) => row), keys = rows.map(columns.find(({ name }) => name === listing.sort).value);
  listing.rows = wanted ? rows.filter((row) => `${siteOf(row)}\n${designOf(row)}\n${regionOf(row)}`.toLowerCase().includes(wanted)) : rows;
  listing.rows.sort((a, b) => isKnown(keys[b]) - isKnown(keys[a]) || listing.direction * ((keys[a] > keys[b]) - (keys[a] < keys[b])));
  turnTo(0, columns);
}

function turnTo(page, columns) {
  const first = page * ROWS_PER_PAGE, shown = listing.rows.slice(first, first + ROWS_PER_PAGE), { count, site } = view();
  const style = (column) => ({ class: column.isNumber && "number" });
  const sortBy = (name) => (Object.assign(listing, { direction: listing.sort === name ? -listing.direction : 1, sort: name }), listRows());
  const title = (column) => el("th", { ...style(column), "aria-sort": column.name === listing.sort ? (listing.direction > 0 ? "ascending" : "descending") : null },
    el("button", { onclick: () => sortBy(column.name) }, column.title));
  const line = (row) => el("tr", {}, columns.map((column) => el("td", { ...style(column), title: column.isNumber ? null : column.value(row) }, column.cell(row))));
  const turn = (name, to) => el("button", { disabled: to < 0 || to * ROWS_PER_PAGE >= listing.rows.length ? "" : null, onclick: () => turnTo(to, columns) }, say(name));
  const place = say("rows", number(Math.min(first + 1, listing.rows.length)), number(first + shown.length), number(listing.rows.length));
  show("rows", el("div", { class: "scroll" }, el("table", {}, el("thead", {}, el("tr", {}, columns.map(title))), el("tbody", {}, shown.map(line)))),
    el("div", { class: "pager" }, note(`${place}. ${count > site.length ? say("cut", number(site.length), number(count)) : ""}`),
      el("div", { class: "switch" }, turn("previous", page - 1), turn("next", page + 1))));
}
