// The bill, as gasnotice/core/bills.py works it. Every figure is a pair of BigInts: no float touches one.
"use strict";
window.gasBill = (() => {
  const ZERO = [0n, 1n];
  const exact = (text) => text.split("/").map(BigInt);
  const add = ([a, b], [c, d]) => [a * d + c * b, b * d];
  const subtract = (x, [c, d]) => add(x, [-c, d]);
  const multiply = ([a, b], [c, d]) => [a * c, b * d];
  const atMost = ([a, b], [c, d]) => a * d <= c * b;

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

  function bill(tariff, usage) {
    const blocks = blocksOf(tariff, usage).map((block) => {
      const price = exact(block.tier.price);
      return { ...block, price, amount: multiply(price, block.usage) };
    });
    const basic = exact(blocks[0].tier.basic);
    const equipment = tariff.equipment && exact(tariff.equipment);
    let amount = blocks.reduce((sum, block) => add(sum, block.amount), add(basic, equipment || ZERO));
    const subsidies = tariff.subsidies.map(({ name, amount: offered }) => {
      const used = atMost(exact(offered), amount) ? exact(offered) : amount;
      amount = subtract(amount, used);
      return { name, amount: used };
    });
    const charge = round(amount, tariff.billRounding);
    const tax = tariff.taxRate && round(multiply(charge, exact(tariff.taxRate)), tariff.taxRounding);
    return { basic, blocks, equipment, subsidies, charge, tax, total: add(charge, tax || ZERO) };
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
  function format([top, bottom], least = 0) {
    const size = top < 0n ? -top : top;
    let places = least;
    while (places <= 8 && (size * 10n ** BigInt(places)) % bottom) places++;
    const cut = places > 8;
    if (cut) places = 4;
    const digits = String((size * 10n ** BigInt(places)) / bottom).padStart(places + 1, "0");
    const whole = digits.slice(0, digits.length - places).replace(/\B(?=(\d{3})+$)/g, ",");
    return (top < 0n ? "-" : "") + whole + (places ? "." + digits.slice(-places) : "") + (cut ? "…" : "");
  }

  return { bill, parseUsage, format, subtract };
})();
