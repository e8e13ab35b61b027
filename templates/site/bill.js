// The bill, as gasnotice/core/bills.py works it. Every figure is a pair of BigInts: no float touches one.
"use strict";
window.gasBill = (() => {
  const ZERO = [0n, 1n];
  const TO_YEN = { mode: "down", step: "1/1" };
  const exact = (text) => text.split("/").map(BigInt);
  const divisorOf = (a, b) => (b ? divisorOf(b, a % b) : a < 0n ? -a : a);
  const lowest = (top, bottom, by = divisorOf(top, bottom)) => [top / by, bottom / by];
  const add = ([a, b], [c, d]) => lowest(a * d + c * b, b * d);
  const sum = (figures) => figures.reduce(add, ZERO);
  const subtract = (x, [c, d]) => add(x, [-c, d]);
  const multiply = ([a, b], [c, d]) => [a * c, b * d];
  const atMost = ([a, b], [c, d]) => a * d <= c * b;
  const least = (x, y) => (atMost(x, y) ? x : y);

  // For figures of zero or more.
  function round(figure, { mode, step }) {
    if (mode === "none") return figure;
    const [size, parts] = exact(step);
    const dividend = figure[0] * parts;
    const divisor = figure[1] * size;
    const rest = dividend % divisor;
    const up = (mode === "up" && rest > 0n) || (mode === "half-up" && 2n * rest >= divisor);
    return [(dividend / divisor + (up ? 1n : 0n)) * size, parts];
  }

  function blocksOf(tariff, usage) {
    const blocks = [];
    let start = ZERO;
    for (const tier of tariff.tiers) {
      if (tier.upTo === null || atMost(usage, exact(tier.upTo))) {
        return tariff.sliding ? [...blocks, { tier, usage: subtract(usage, start) }] : [{ tier, usage }];
      }
      blocks.push({ tier, usage: subtract(exact(tier.upTo), start) });
      start = exact(tier.upTo);
    }
  }

  // The lines of one charge, and one more if the tariff's line rounding changes their sum.
  function withRounding(tariff, charge, lines) {
    const whole = sum(lines.map((line) => line.amount));
    const amount = subtract(round(whole, tariff.lineRounding), whole);
    return amount[0] ? [...lines, { label: `${charge}の端数処理`, detail: tariff.lineRounding.words, amount }] : lines;
  }

  function discountOf(tariff, { rates, amount, most, rounding, of, onlyIfUsed }, basic, blocks) {
    if (onlyIfUsed && !blocks.some(({ usage }) => usage[0])) return ZERO;
    const rounded = (charge) => round(charge, tariff.lineRounding);
    const at = (price) => rounded(sum(blocks.map(({ tier, usage }) => multiply(exact(tier[price]), usage))));
    const whole = {
      bill: round(add(rounded(basic), at("price")), tariff.billRounding),
      usage: at("price"),
      base: add(rounded(basic), at("basePrice")),
    }[of];
    const rate = rates[tariff.tiers.indexOf(blocks[blocks.length - 1].tier)];
    const offered = amount ? exact(amount) : round(multiply(whole, exact(rate)), rounding);
    return least(least(offered, whole), most ? exact(most) : whole);
  }

  // What comes off, in order. A subsidy that carries over offers what the same usage left last month.
  function offersOf(tariff, usage, ticked, basic, blocks) {
    const discounts = tariff.discounts
      .filter(({ name }) => ticked.includes(name))
      .map((one) => ({ label: "割引", detail: one.name, offered: discountOf(tariff, one, basic, blocks) }));
    const before = tariff.carriedFrom ? bill(tariff.carriedFrom, usage, ticked).lines : [];
    const subsidies = tariff.subsidies.map(({ name, words, amount, goesOn }) => {
      const last = goesOn && before.find((line) => line.subsidy === name);
      const offered = last ? multiply(last.unused, exact(tariff.carriedRate)) : exact(amount);
      return { label: "値引き", detail: words, subsidy: name, offered };
    });
    return [...discounts, ...subsidies];
  }

  // Each line has a label, a detail and an amount.
  function bill(tariff, usage, ticked = []) {
    const blocks = blocksOf(tariff, usage);
    const basic = exact(blocks[0].tier.basic);
    const used = blocks.map(({ tier, usage }) => ({
      label: tariff.sliding ? `従量料金（${tier.name}）` : "従量料金",
      detail: `${format(exact(tier.price), 2)}円 × ${format(usage)}㎥`,
      amount: multiply(exact(tier.price), usage),
    }));
    const lines = [
      ...withRounding(tariff, "基本料金", [{ label: "基本料金", amount: basic }]),
      ...withRounding(tariff, "従量料金", used),
    ];
    if (tariff.equipment) lines.push({ label: "設備料金", amount: exact(tariff.equipment) });
    let amount = sum(lines.map((line) => line.amount));
    for (const offer of offersOf(tariff, usage, ticked, basic, blocks)) {
      const taken = least(amount, offer.offered);
      lines.push({ ...offer, amount: subtract(ZERO, taken), unused: subtract(offer.offered, taken) });
      amount = subtract(amount, taken);
    }
    const taxOn = (figure) => tariff.taxRate && round(multiply(figure, exact(tariff.taxRate)), tariff.taxRounding);
    const withTax = (figure) => add(figure, taxOn(figure) || ZERO);
    const charge = round(amount, tariff.billRounding);
    const lateTotal = tariff.late && withTax(add(charge, round(multiply(charge, exact(tariff.late.rate)), TO_YEN)));
    const { tier } = blocks[blocks.length - 1];
    return { tier, lines, charge, tax: taxOn(charge), total: withTax(charge), lateTotal };
  }

  // A typed usage, or null. Full-width digits and a unit are fine; a misplaced comma is not.
  function parseUsage(text) {
    const plain = text.normalize("NFKC").trim().replace(/\s*m3$/i, "").replace("。", ".");
    const match = /^(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d*))?$/.exec(plain);
    if (!match || !/\d/.test(plain)) return null;
    const decimals = match[2] || "";
    return [BigInt(match[1].replace(/,/g, "") + decimals), 10n ** BigInt(decimals.length)];
  }

  // With separators, and with … where it had to be cut short.
  function format([top, bottom], fewest = 0) {
    const size = top < 0n ? -top : top;
    let places = fewest;
    while (places <= 8 && (size * 10n ** BigInt(places)) % bottom) places++;
    const cut = places > 8;
    if (cut) places = 4;
    const digits = String((size * 10n ** BigInt(places)) / bottom).padStart(places + 1, "0");
    const whole = digits.slice(0, digits.length - places).replace(/\B(?=(\d{3})+$)/g, ",");
    return (top < 0n ? "-" : "") + whole + (places ? "." + digits.slice(-places) : "") + (cut ? "…" : "");
  }

  return { bill, parseUsage, format, subtract, atMost };
})();
