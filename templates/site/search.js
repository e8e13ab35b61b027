// Finds an area by a part of its name, reading or supplier. The list of all areas loads on first use.
"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const fold = (text) =>
    text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[ァ-ヴ]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x60))
      .replace(/[ヶヵゖゕ]/g, "け");

  function link(id, name, supplier) {
    const item = document.createElement("li");
    const anchor = item.appendChild(document.createElement("a"));
    anchor.href = `${id}/index.html`;
    anchor.textContent = supplier ? `${name}（${supplier}）` : name;
    return item;
  }

  function search() {
    const words = fold(byId("query").value).split(/\s+/).filter(Boolean);
    const list = document.createElement("ul");
    list.className = "areas";
    for (const [supplier, areas] of words.length ? window.gasAreas : []) {
      for (const [id, name, kana] of areas) {
        const text = fold(`${name} ${kana} ${supplier} ${id}`);
        if (words.every((word) => text.includes(word))) list.append(link(id, name, window.gasAreas.length > 1 && supplier));
      }
    }
    const count = list.children.length;
    byId("found").replaceChildren(...(count ? [list] : []));
    byId("all").hidden = count > 0;
    byId("count").textContent = !words.length ? "" : count ? `${count}件見つかりました。` : "見つかりません。名前の一部だけでお試しください。";
  }

  let requested = false;
  byId("query").addEventListener("input", () => {
    if (window.gasAreas) search();
    else if (!requested) {
      requested = true;
      document.head.append(Object.assign(document.createElement("script"), { src: "areas.js", onload: search }));
    }
  });
  byId("search").addEventListener("submit", (event) => event.preventDefault());
  byId("search").hidden = false;
})();
