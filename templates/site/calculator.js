// Shows a bill for each tariff, with its working, as a usage is typed and discounts are ticked.
// The tariffs are an area's months or, in a form marked data-plans, one month's plans.
"use strict";
(() => {
  const { bill, parseUsage, format, subtract, atMost } = window.gasBill;
  const byId = (id) => document.getElementById(id);
  const form = byId("calculator");
  const tariffs = JSON.parse(byId("tariffs").textContent);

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

  function monthsVerdict(totals) {
    const index = tariffs.findIndex((tariff) => tariff.current);
    if (index < 0) return "";
    const sentence = `今月分のガス料金は ${format(totals[index])}円です。`;
    if (index === 0) return sentence;
    const [top, bottom] = subtract(totals[index], totals[index - 1]);
    if (top === 0n) return `${sentence}前月分と同じです。`;
    return `${sentence}前月分より ${format([top < 0n ? -top : top, bottom])}円${top < 0n ? "安く" : "高く"}なります。`;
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

  function update() {
    const text = byId("usage").value;
    const usage = parseUsage(text);
    const ticked = [...form.querySelectorAll(".discounts :checked")].map((box) => box.value);
    const results = usage ? tariffs.map((tariff) => bill(tariff, usage, ticked)) : [];
    const verdict = "plans" in form.dataset ? plansVerdict : monthsVerdict;
    byId("usage").setAttribute("aria-invalid", String(!usage && text.trim() !== ""));
    say(usage ? verdict(results.map(({ total }) => total)) : "ご使用量を、0以上の数字で入力してください（例：8.5）。");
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
  if (byId("quick")) byId("quick").open = false;
  update();
})();
