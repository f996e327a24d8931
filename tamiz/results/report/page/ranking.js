// The ranking: every site's best project of each kind, sorted and in pages.
import { placeText, projectColumns } from "./columns.js";
import { compareColumn } from "./compare.js";
import { button, chooser, el, heading, note, show } from "./dom.js";
import { gravity } from "./flags.js";
import { number, sum } from "./numbers.js";
import { reasonText } from "./reasons.js";
import { decoded, flagsIn, isSelected, placeOf, projectAt, siteTitle, valueAt } from "./rows.js";
import { matchingRejections, matchingRows } from "./search.js";
import { data, go, kindsShown, medium, remembered, scenario, state } from "./store.js";
import { table } from "./table.js";
import { labelOf, say } from "./words.js";

const ROWS_PER_PAGE = 15;
const ROWS_PRINTED = 40;
const MOST_REJECTIONS = 3;

const rankName = () => (state.kind ? "site_rank" : "order");
const sortName = () => state.sort.replace(/^-/, "") || rankName();
const isDescending = () => state.sort.startsWith("-");

function sortKey(name) {
  const { site, texts } = scenario().rows;
  if (name === "site_id") return (row) => data.sites.id[site[row]];
  if (name === "place") return (row) => placeOf(site[row]) || placeText(site[row]);
  if (name === "design") return (row) => decoded(texts.design, row);
  if (name !== "flags") return (row) => valueAt(name === "likely_rank" ? "rank_p95" : name, row);
  const weights = texts.flags.values.map((text) => -sum(flagsIn(text).map((flag) => 100 ** (2 - gravity(flag)))));
  return (row) => weights[texts.flags.code[row]] ?? 0;
}

// Unknown values come last either way.
const sortedRows = remembered(["scenario", "kind", "find", "language", "sort"], () => {
  const rows = matchingRows().filter((row) => valueAt("order", row));
  if (!state.sort) return rows;
  const [keyOf, direction, keys] = [
    sortKey(sortName()),
    isDescending() ? -1 : 1,
    new Array(scenario().rows.site.length),
  ];
  for (const row of rows) keys[row] = keyOf(row);
  const known = rows.filter((row) => keys[row] !== null);
  known.sort((one, other) => (keys[one] < keys[other] ? -direction : keys[one] > keys[other] ? direction : 0));
  return known.concat(rows.filter((row) => keys[row] === null));
});

function rankingColumns() {
  const { site, place, design, likely, flags } = projectColumns();
  const { rank_by, rows: { numbers } } = scenario();
  const hasLand = numbers.potential_kw.some((kw, row) => kw !== numbers.capacity_kw[row]);
  const names = new Set([
    ...(hasLand ? ["potential_kw"] : []),
    "capacity_kw", // which the energy and the value are of
    "energy_p50_mwh",
    "lcoe_per_mwh",
    "npv",
    "irr",
    rank_by,
  ]);
  const sure = numbers.rank_p05 && likely;
  return [rankName(), site, place, design, ...names, sure, flags, !medium.isPrint && compareColumn()].filter(Boolean);
}

function pager(page, first, shown, count) {
  const turn = (key, to) => {
    const isOff = to < 1 || (to - 1) * ROWS_PER_PAGE >= count;
    return button(key, say(key), () => isOff || go({ page: String(to) }), { "aria-disabled": isOff });
  };
  const place = el("output", {}, say("rows", number(first + 1), number(first + shown), number(count)));
  return [place, count > ROWS_PER_PAGE && [turn("previous", page - 1), turn("next", page + 1)]];
}

// A phone shows no column heads to sort by.
function sortChooser(columns) {
  const options = columns.filter((column) => column.isSaved !== false).flatMap((column) => {
    const name = column.name ?? column;
    const label = column.label ?? labelOf(name);
    return [[name, `${label} ▲`], [`-${name}`, `${label} ▼`]];
  });
  const choose = (sort) => go({ sort, page: "1" });
  return el("div", { class: "narrow" }, chooser("sort", say("sort_by"), state.sort || rankName(), choose, options));
}

function leftOutNotes() {
  const found = state.find.trim() ? matchingRejections().slice(0, MOST_REJECTIONS) : [];
  const texts = new Set(found.map((each) => say("match_rejected", siteTitle(each.site), reasonText(each))));
  return [...texts].map((text) => el("p", {}, text));
}

export function drawRanking() {
  if (!kindsShown().length) return show("ranking");
  const rows = sortedRows();
  const [title, columns] = [say("ranking"), rankingColumns()];
  const held = scenario().rows.numbers.order.filter(Boolean).length;
  const all = sum(Object.values(scenario().totals).map(({ count }) => count));
  const cut = all > held && note(say("table_cut", number(held), number(all)));
  if (!rows.length) {
    return show("ranking", heading(title), el("p", { role: "status" }, say("no_match")), leftOutNotes(), cut);
  }

  const page = Math.max(1, Math.min(parseInt(state.page) || 1, Math.ceil(rows.length / ROWS_PER_PAGE)));
  const first = (page - 1) * ROWS_PER_PAGE;
  const shown = rows.slice(first, first + (medium.isPrint ? ROWS_PRINTED : ROWS_PER_PAGE));
  const sorting = {
    name: sortName(),
    direction: isDescending() ? "descending" : "ascending",
    choose: (name) => go({ sort: name === sortName() && !isDescending() ? `-${name}` : name, page: "1" }),
  };
  const grid = table(title, shown.map((row) => projectAt(row)), columns, {
    everyLine: () => rows.map((row) => projectAt(row)),
    foot: pager(page, first, shown.length, rows.length),
    isMarked: isSelected,
    sorting: !medium.isPrint && sorting,
  });
  show("ranking", heading(title, sortChooser(columns)), leftOutNotes(), grid, cut);
}
