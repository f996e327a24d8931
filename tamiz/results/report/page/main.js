// Opens the report, and draws each part again when what it depends on changes.
import { drawAnswer } from "./answer.js";
import { drawAssumptions, drawTerms } from "./assumptions.js";
import { drawBackcast } from "./backcast.js";
import { drawCompared, drawScenarios } from "./compare.js";
import { drawCurves } from "./curve.js";
import { byId } from "./dom.js";
import { drawControls, drawFrame, prepareFrame } from "./frame.js";
import { drawMapFrame, prepareMap, repaintMap } from "./map.js";
import { drawPortfolio } from "./portfolio.js";
import { drawRanking } from "./ranking.js";
import { drawRejected } from "./rejected.js";
import { drawRisks } from "./risks.js";
import { drawPrintedSheet, drawSheet, prepareSheet } from "./sheet.js";
import { data, medium, onChange, readAddress, remembered } from "./store.js";
import { drawSupply } from "./supply.js";
import { hideDefinition, hideDefinitionIfMoved } from "./terms.js";
import { unpack } from "./unpack.js";

const SEARCH = ["kind", "find"];
const SELECTION = ["site", "design", "plan"];
// Each part, with what it depends on beside the language and the scenario.
const PARTS = [
  [drawFrame, []],
  [drawControls, SEARCH],
  [drawAnswer, SELECTION],
  [drawRisks, []],
  [drawCurves, [...SEARCH, ...SELECTION]],
  [drawMapFrame, [...SEARCH, ...SELECTION, "colour", "pick"]],
  [drawRanking, [...SEARCH, ...SELECTION, "sort", "page", "compare"]],
  [drawCompared, ["compare"]],
  [drawPortfolio, [...SEARCH, ...SELECTION, "portfolio"]],
  [drawScenarios, SELECTION],
  [drawSupply, [...SEARCH, "plan"]],
  [drawBackcast, ["kind"]],
  [drawRejected, ["find"]],
  [drawAssumptions, []],
  [drawTerms, ["kind", "compare"]],
  [repaintMap, [...SEARCH, ...SELECTION, "colour", "map"]],
  [drawSheet, [...SELECTION, "sheet"]],
];

// Paper has no pages to turn and nothing to unfold.
function preparePrint() {
  let unfolded = [];
  const drawFor = (isPrint) => {
    for (const details of unfolded) details.open = false;
    medium.isPrint = isPrint;
    for (const draw of [drawRanking, drawPortfolio, drawPrintedSheet, drawTerms]) draw();
    unfolded = isPrint ? [...document.querySelectorAll("main details:not([open], .values)")] : [];
    for (const details of unfolded) details.open = true;
  };
  addEventListener("beforeprint", () => drawFor(true));
  addEventListener("afterprint", () => drawFor(false));
}

unpack(byId("data").textContent).then((content) => {
  Object.assign(data, content);
  for (const [draw, names] of PARTS) onChange(remembered(["language", "scenario", ...names], draw));
  readAddress();
  for (const prepare of [prepareFrame, prepareMap, prepareSheet, preparePrint]) prepare();
  addEventListener("popstate", readAddress);
  addEventListener("scroll", hideDefinitionIfMoved, true);
  addEventListener("keydown", (event) => event.key === "Escape" && hideDefinition());
  document.body.dataset.ready = "true";
});
