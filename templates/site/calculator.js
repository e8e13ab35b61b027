// Shows a bill for each tariff, with its working, as a usage is typed and discounts are ticked.
// The tariffs are an area's months or, in a form marked data-plans, one month's plans.
"use strict";
(() => {
  const { bill, parseUsage, format, subtract, atMost } = window.gasBill;
  const byId = (id) => document.getElementById(id);
  const form = byId("calculator");
  const tariffs = JSON.parse(byId("tariffs").textContent);
  const current = "plans" in form.dataset ? -1 : tariffs.findIndex((tariff) => tariff.current);

  function element(tag, properties, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  const small = (text) => (text ? [element("small", {}, text)] : []);

  function row(what, detail, amount, className = "") {
    const head = element("th", { scope: "row" }, what, ...small(detail));
    return element("tr", { className }, head, element("td", {}, `${amount}円`));
  }

  function working(tariff, { lines, charge, tax, total, lateTotal }) {
    const rows = lines.map(({ label, detail, amount }) => row(label, detail, format(amount, 2)));
    if (tax) {
      rows.push(row("小計（税抜）", tariff.billRounding.words, format(charge)));
      rows.push(row("消費税", tariff.taxRounding.words, format(tax)));
    }
    rows.push(row("合計（税込）", tax ? "" : tariff.billRounding.words, format(total), "total"));
    if (lateTotal) rows.push(row("遅収料金（税込）", tariff.late.words, format(lateTotal), "late"));
    return rows;
  }

  function card(tariff, result) {
    const { name, range } = result.tier;
    const caption = element("caption", {}, tariff.label, element("br"), ...small(`${name}（${range}）`));
    const table = element("table", {}, caption, element("tbody", {}, ...working(tariff, result)));
    const box = element("div", { className: tariff.current ? "month current" : "month" }, table);
    box.dataset.month = tariff.month;
    return box;
  }

  // Such as 120円高く; empty for no difference.
  function dearer([top, bottom]) {
    return top === 0n ? "" : `${format([top < 0n ? -top : top, bottom])}円${top < 0n ? "安く" : "高く"}`;
  }

  function monthsVerdict(totals) {
    if (current < 0) return "";
    const sentence = `今月分のガス料金は ${format(totals[current])}円です。`;
    if (current === 0) return sentence;
    const change = dearer(subtract(totals[current], totals[current - 1]));
    return sentence + (change ? `前月分より ${change}なります。` : "前月分と同じです。");
  }

  // As gasnotice/core/causes.py has it: using more or less is counted at last month's prices.
  function breakdown(totals, atOldPrices) {
    const byUsage = dearer(subtract(atOldPrices, totals[current - 1]));
    const byPrices = dearer(subtract(totals[current], atOldPrices));
    if (!byUsage) return "";
    if (!byPrices) return "この差は、すべてご使用量の違いによるものです。";
    return `内訳は、ご使用量の違いで ${byUsage}、料金や値引きの変動で ${byPrices}なります。`;
  }

  function plansVerdict(totals) {
    const least = totals.reduce((one, other) => (atMost(one, other) ? one : other));
    const names = tariffs.filter((_, index) => atMost(totals[index], least)).map(({ label }) => `「${label}」`);
    if (names.length === tariffs.length) return `このご使用量では、どの料金も ${format(least)}円です。`;
    return `このご使用量でいちばん安いのは${names.join("")}で、${format(least)}円です。`;
  }

  // One box for each name. Its terms are shown only if they are the same wherever it is offered.
  function discountBoxes() {
    const offered = tariffs.flatMap((tariff) => tariff.discounts);
    return [...new Set(offered.map(({ name }) => name))].map((name) => {
      const terms = new Set(offered.filter((one) => one.name === name).map(({ words }) => words));
      const text = element("span", {}, name, ...small(terms.size === 1 && [...terms][0]));
      return element("label", {}, element("input", { type: "checkbox", value: name }), text);
    });
  }

  // An amount stays on one line with its 円.
  function say(text) {
    const parts = text.split(/([\d,.]+円)/);
    byId("verdict").replaceChildren(...parts.map((part, n) => (n % 2 ? element("span", { className: "nb" }, part) : part)));
  }

  // The usage in a box: null if it is blank, and undefined if it is no usage.
  function typed(box) {
    const blank = !box || box.value.trim() === "";
    const usage = blank ? null : parseUsage(box.value) || undefined;
    box?.setAttribute("aria-invalid", String(usage === undefined));
    return usage;
  }

  function update() {
    const usage = typed(byId("usage"));
    const previousUsage = typed(byId("previous-usage"));
    if (!usage || previousUsage === undefined) {
      say(`${usage ? "前月の" : ""}ご使用量を、0以上の数字で入力してください（例：8.5）。`);
      return byId("bills").replaceChildren();
    }
    const ticked = [...form.querySelectorAll(".discounts :checked")].map((box) => box.value);
    const results = tariffs.map((tariff, index) => bill(tariff, (index === current - 1 && previousUsage) || usage, ticked));
    const totals = results.map(({ total }) => total);
    const why = previousUsage ? breakdown(totals, bill(tariffs[current - 1], usage, ticked).total) : "";
    say("plans" in form.dataset ? plansVerdict(totals) : monthsVerdict(totals) + why);
    byId("bills").replaceChildren(...results.map((result, index) => card(tariffs[index], result)));
  }

  const boxes = discountBoxes();
  if (boxes.length) {
    const legend = element("legend", {}, "ご契約の割引を選んでください");
    byId("verdict").before(element("fieldset", { className: "discounts" }, legend, ...boxes));
  }
  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  if (byId("previous")) byId("previous").hidden = current < 1;
  if (byId("quick")) byId("quick").open = false;
  update();
})();
