"""The report in a real browser, with no network."""

import re
from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

from support.office import program

WIDE, NARROW = {"width": 1300, "height": 1000}, {"width": 390, "height": 800}
# What is the same in both languages: units, abbreviations, months, equipment's names and a few words.
SHARED = (
    "kW MW GW kWh MWh GWh TWh USD km LCOE LLCR CSV Tamiz Natural Earth English Español total factor error grave base "
)
SHARED += "no civil iea cf netcdf real nominal solar general atlas cables use "
SHARED += "IEC II III feb mar may jun jul oct nov mono string reference class"
STUDY_KEY = re.compile(r"\[[\w.]+\]|'[^' ]+(: \S+)?'")  # beside its words in a warning, or as it is to be typed
OWN_TEXT = """() => {
  const copy = document.body.cloneNode(true);
  // A citation keeps its publication's title. tests/results/test_spanish.py checks the rest of it.
  copy.querySelectorAll("script, noscript, [lang=en], cite").forEach((each) => each.remove());
  const walker = document.createTreeWalker(copy, NodeFilter.SHOW_TEXT), texts = [];
  while (walker.nextNode()) texts.push(walker.currentNode.data);
  for (const name of ["aria-label", "title", "placeholder", "label"]) {
    copy.querySelectorAll(`[${name}]`).forEach((each) => texts.push(each.getAttribute(name)));
  }
  return texts.join(" ");
}"""


@contextmanager
def chromium():
    with sync_playwright() as driver:
        path = program("chromium", "chromium-browser", "google-chrome")
        browser = driver.chromium.launch(executable_path=path, args=["--host-resolver-rules=MAP * ~NOTFOUND"])
        yield browser
        browser.close()


@contextmanager
def strict_page(browser):
    """A page on which any error, message, dialog or request is a fault."""
    context, faults = browser.new_context(offline=True, viewport=WIDE), []
    page = context.new_page()
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on(
        "request", lambda request: request.url.startswith(("file:", "data:", "blob:")) or faults.append(request.url)
    )
    yield page
    context.close()
    assert not faults


def visit(page, folder, view=""):
    page.goto(f"{(folder / 'report.html').as_uri()}#{view}")
    page.wait_for_selector("body[data-ready]")


def text_of(page, selector):
    return " ".join(" ".join(page.locator(selector).all_inner_texts()).split())


def column(page, name, within="#ranking"):
    return page.locator(f"{within} td[data-column={name}]").all_text_contents()


def press(page, name, within="body"):
    page.locator(within).get_by_role("button", name=name, exact=True).first.click()


def click_on_map(page, latitude, longitude, right_px=0):
    at = page.evaluate(f"({{x: mapView().x({longitude}) + {right_px}, y: mapView().y({latitude})}})")
    page.click("#map", position=at)


def colours_on_map(page, latitude, longitude, reach_px=0):
    """Those within reach of the position, as the styles write them."""
    return page.evaluate(
        """([north, east, reach]) => {
          const canvas = byId("map"), ratio = canvas.width / canvas.clientWidth, side = 2 * reach * ratio + 1;
          const corner = [mapView().x(east), mapView().y(north)].map((at) => (at - reach) * ratio);
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
          copy.drawImage(canvas, 0, 0);
          const bytes = copy.getImageData(...corner, side, side).data, found = new Set();
          for (let at = 0; at < bytes.length; at += 4) {
            found.add(`#${[...bytes.subarray(at, at + 3)].map((byte) => byte.toString(16).padStart(2, "0")).join("")}`);
          }
          return [...found];
        }""",
        [latitude, longitude, reach_px],
    )


def serious_barriers(page):
    found = Axe().run(page).response["violations"]
    return [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")]


def untranslated(page, own=""):
    """The words that the page has in both languages, but for the study's `own`, each in its Spanish context."""
    found = []
    for language in ("en", "es"):
        page.evaluate(f"go({{language: '{language}'}})")
        page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
        page.wait_for_function("!document.querySelector('.values:not(:has(table))')")
        text = page.evaluate(OWN_TEXT)
        assert not {"NaN", "undefined", "null", "false", "[object", "Infinity"} & set(text.split())
        found.append(words_in(STUDY_KEY.sub("", text)))
    left = found[0] & found[1] - words_in(f"{SHARED} {own}")
    return " | ".join(re.search(rf"(?i).{{0,30}}(?<![a-z]){word}.{{0,30}}", text)[0] for word in sorted(left))


def words_in(text):
    return {word for word in re.findall(r"[^\W_]+", text.lower()) if len(word) > 1 and word.isalpha()}
