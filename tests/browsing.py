"""What every page must pass, the site's and the desk's alike."""

from axe_playwright_python.base import AXE_SCRIPT

# Contrast takes four fifths of axe's time, so it is measured on the first text of each look, not on every
# cell of a table. And only the violations leave the browser: the whole report is slow to send.
_VIOLATIONS = """async () => {
  const paint = (element) => {
    const style = getComputedStyle(element), own = `${style.background} ${style.opacity};`;
    return element.parentElement ? own + paint(element.parentElement) : own;
  };
  const looks = new Set();
  for (const element of document.body.querySelectorAll("*")) {
    const written = element.value || [...element.childNodes].some(node => node.nodeValue?.trim());
    if (written && element.checkVisibility()) {
      const {color, font} = getComputedStyle(element);
      const look = [element.tagName, element.className, color, font, paint(element)].join();
      element.toggleAttribute("data-look", !looks.has(look));
      looks.add(look);
    }
  }
  axe.configure({rules: [{id: "color-contrast", selector: "[data-look]"}]});
  const report = await axe.run({resultTypes: ["violations"], preload: false});
  return report.violations.map(one => [one.id, ...one.nodes.map(node => node.html)]);
}"""


def violations(page):
    page.evaluate(AXE_SCRIPT)
    return page.evaluate(_VIOLATIONS)


def assert_accessible(page):
    """It passes axe-core, and does not scroll sideways."""
    assert violations(page) == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url
