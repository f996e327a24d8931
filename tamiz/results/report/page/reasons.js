// Why a site or a metered plant was left out, in words. Each pattern covers a reason as the tables have it.
import { el } from "./dom.js";
import { amount, written } from "./numbers.js";
import { data } from "./store.js";
import { hasSentence, itemName, labelOf, say, translated } from "./words.js";

const parsed = (text) => Number(text.replaceAll(",", ""));
const limit = (key) => (column, value) => say(key, labelOf(column), written(column, parsed(value)));
const lacks = (column) => say("why_lacks", labelOf(column));
const PATTERNS = [
  [/^it is outside the study area$/, "why_outside"],
  [/^slope$/, "why_slope"],
  [/^(.+) has no value here$/, "why_no_value"],
  [/^(\w+) is under \w+ of (\S+)$/, limit("why_under")],
  [/^(\w+) is over \w+ of (\S+)$/, limit("why_over")],
  [/^it has a flood_risk$/, "why_flood"],
  [/^flood_risk says neither/, "why_flood_unknown"],
  [/^it has no (elevations|slope, or no aspect)$/, "why_no_terrain"],
  [/^it has no position$|^the site list gives it no latitude/, "why_no_position"],
  [/^it has no '?(\w+)'?(?: for hourly prices)?$/, lacks],
  [/^column '(.+?)' is empty/, lacks],
  [/^a line extension needs its (\w+)/, lacks],
  [
    /^'(.+)' is empty, negative or no number, and the cost '(.+)' needs it/,
    (column, cost) => say("why_cost_lacks", labelOf(column), itemName("cost_", cost)),
  ],
  [/^no measurement or atlas corrects its weather$/, "why_uncorrected"],
  [/no design's 'where'/, "why_no_design"],
  [/^the site's area or grid limit is zero$/, "why_no_room"],
  [/^no weather cell .* the nearest is ([\d,.]+) km/, (km) => say("why_weather_far", amount("km", parsed(km)))],
  [/^no weather cell .* all are empty/, "why_weather_empty"],
  [/^weather coverage is ([\d.]+)%/, (share) => say("why_coverage", amount("%", parsed(share)))],
  [/is missing at the same time of every day$/, "why_daily_gap"],
  [/^the weather's clock disagrees with the sun/, "why_clock"],
  [/^a mean ghi of \S+ W\/m² is impossible/, "why_sunlight"],
  [/^its given energy is more than/, "why_given_energy"],
  [/^it has under (\d+) months of usable readings$/, "why_few_readings"],
  [/^its meter shows /, "why_meter"],
  [/^it differs from plants like it/, "why_outlier"],
];

// Undefined for a reason that has no pattern.
function worded(reason) {
  const exclusion = data.exclusions.find(({ name }) => name === reason);
  if (exclusion) return say(exclusion.is_inverted ? "why_not_permitted" : "why_excluded", reason);
  for (const [pattern, words] of PATTERNS) {
    const found = reason.match(pattern)?.slice(1);
    if (found) return typeof words === "string" ? say(words, ...found) : words(...found);
  }
}

const ofStage = (stage) => say(hasSentence(`why_${stage}`) ? `why_${stage}` : "why_other");
export const reasonText = ({ reason, stage }) => worded(reason) ?? `${ofStage(stage)} ${translated(reason)}`;
export const reasonShown = ({ reason, stage }) =>
  worded(reason) ??
    [ofStage(stage), " ", el("small", {}, say("technical_detail"), " ", translated(reason))];
