// Shows each month's bill, with its working, as a usage is typed.
"use strict";
(() => {
  const { bill, parseUsage, format, subtract } = window.gasBill;
  const byId = (id) => document.getElementById(id);
  const tariffs = JSON.parse(byId("tariffs").textContent);

  function element(tag, ...children) {
    const node = document.createElement(tag);
    node.append(...children);
    return node;
  }

  function row(what, detail, amount) {
    const head = element("th", what, ...(detail ? [element("small", detail)] : []));
    head.scope = "row";
    return element("tr", head, element("td", `${amount}円`));
  }

  function working(tariff, result) {
    const rows = [row("基本料金", "", format(result.basic, 2))];
    for (const { tier, usage, price, amount } of result.blocks) {
      const what = tariff.sliding ? `従量料金（${tier.name}）` : "従量料金";
      rows.push(row(what, `${format(price, 2)}円 × ${format(usage)}㎥`, format(amount, 2)));
    }
    if (result.equipment) rows.push(row("設備料金", "", format(result.equipment, 2)));
    for (const { name, amount } of result.subsidies) rows.push(row("値引き", name, format([-amount[0], amount[1]], 2)));
    if (result.tax) {
      rows.push(row("小計（税抜）", tariff.billRounding.words, format(result.charge)));
      rows.push(row("消費税", tariff.taxRounding.words, format(result.tax)));
    }
    const total = row("合計（税込）", result.tax ? "" : tariff.billRounding.words, format(result.total));
    total.className = "total";
    return [...rows, total];
  }

  function card(tariff, result) {
    const { tier } = result.blocks[result.blocks.length - 1];
    const caption = element("caption", tariff.label, element("br"), element("small", `${tier.name}（${tier.range}）`));
    const box = element("div", element("table", caption, element("tbody", ...working(tariff, result))));
    box.className = tariff.current ? "month current" : "month";
    box.dataset.month = tariff.month;
    return box;
  }

  function verdict(results) {
    const index = tariffs.findIndex((tariff) => tariff.current);
    if (index < 0) return "";
    const sentence = `今月分のガス料金は ${format(results[index].total)}円です。`;
    if (index === 0) return sentence;
    const [top, bottom] = subtract(results[index].total, results[index - 1].total);
    if (top === 0n) return `${sentence}前月分と同じです。`;
    return `${sentence}前月分より ${format([top < 0n ? -top : top, bottom])}円${top < 0n ? "安く" : "高く"}なります。`;
  }

  function update() {
    const text = byId("usage").value;
    const usage = parseUsage(text);
    const results = usage ? tariffs.map((tariff) => bill(tariff, usage)) : [];
    byId("usage").setAttribute("aria-invalid", String(!usage && text.trim() !== ""));
    byId("verdict").textContent = usage ? verdict(results) : "ご使用量を、0以上の数字で入力してください（例：8.5）。";
    byId("bills").replaceChildren(...results.map((result, index) => card(tariffs[index], result)));
  }

  byId("usage").addEventListener("input", update);
  byId("calculator").addEventListener("submit", (event) => event.preventDefault());
  byId("calculator").hidden = false;
  byId("quick").open = false;
  update();
})();
