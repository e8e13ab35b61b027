// Cells copied from Excel and pasted into a table of tiers go to its paste box, which the desk reads.
"use strict";

for (const grid of document.querySelectorAll("[data-paste]")) {
  grid.querySelector("table").addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!/\t[^]*\n[^]*\t/.test(text)) return;
    event.preventDefault();
    document.getElementById(grid.dataset.paste).value = text;
    grid.querySelector("details button").click();
  });
}
