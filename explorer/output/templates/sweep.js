"use strict";
const byId = (id) => document.getElementById(id);
const rows = JSON.parse(byId("rows").textContent);
const PAGE = 500;
const cells = new Map();
const nameOf = (row) => `(${row.L},${row.V},${row.W})`;

// Children go in as nodes or as text, never as markup.
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const element = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);
const svgNamespace = new Range().createContextualFragment("<svg></svg>").firstChild.namespaceURI;
const shape = (tag, attributes, ...children) =>
  filled(document.createElementNS(svgNamespace, tag), attributes, children);

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(item[key])) groups.set(item[key], []);
    groups.get(item[key]).push(item);
  }
  return groups;
}

// Each map is cut into strips that fit the page, so that no cell is ever scrolled out of sight.
function drawMaps() {
  const GAP = 24;
  const room = byId("maps").clientWidth;
  const Ws = [...groupBy(rows, "W").keys()];
  const letters = rows.reduce((most, row) => Math.max(most, row.cell.length, `${row.W}`.length), 3);
  const cell = 9 * letters + 6;
  const margin = 36;
  const across = Math.max(1, Math.min(Ws.length, Math.floor((room - margin) / cell)));
  const snug = margin + across * cell;
  const abreast = Math.max(1, Math.floor((room + GAP) / (snug + GAP)));
  const width = Math.floor(Math.min((room + GAP) / abreast - GAP, 1.4 * snug));
  const strips = [...groupBy(rows, "L")].flatMap(([L, triples]) => {
    const lines = [...groupBy(triples, "V").values()];
    return Ws.flatMap((_, first) => {
      if (first % across) return [];
      const strip = drawMap(L, lines.map((line) => line.slice(first, first + across)));
      const share = Math.min(across, Ws.length - first) / across;
      strip.style.width = `${margin + (width - margin) * share}px`;
      strip.rows[0].cells[0].style.width = `${margin - 4}px`;
      return [strip];
    });
  });
  byId("maps").replaceChildren(...strips);
  cells.get(chosen)?.setAttribute("aria-pressed", true);
}

function drawMap(L, lines) {
  const table = element("table", {}, element("caption", {}, `L = ${L}`));
  const heads = lines[0].map((row) => element("th", { scope: "col" }, row.W));
  table.append(element("tr", {}, element("th", {}, "V\\W"), ...heads));
  const buttons = lines.map((line) => {
    const tr = table.appendChild(element("tr", {}, element("th", { scope: "row" }, line[0].V)));
    return line.map((row) => {
      const label = `${nameOf(row)}: true threshold ${row.true}, ${row.outcome}`;
      const button = element("button", {
        type: "button", class: row.verdict, tabindex: -1, title: label,
        "aria-label": label, "aria-pressed": false,
      }, row.cell);
      button.onclick = () => choose(row, true);
      cells.set(row, button);
      tr.append(element("td", {}, button));
      return button;
    });
  });
  // One tab stop a map; the arrow keys move inside it.
  let stop = buttons[0][0];
  stop.tabIndex = 0;
  table.addEventListener("focusin", (event) => {
    stop.tabIndex = -1;
    stop = event.target;
    stop.tabIndex = 0;
  });
  table.onkeydown = (event) => {
    const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
    if (!move) return;
    event.preventDefault();
    const cell = event.target.parentNode;
    buttons[cell.parentNode.rowIndex - 1 + move[0]]?.[cell.cellIndex - 1 + move[1]]?.focus();
  };
  return table;
}

function drawStacks(failure) {
  const loadOf = ([, ...parts]) => parts.reduce((sum, part) => sum + part);
  const top = Math.max(1, ...failure.stacks.map(loadOf));
  const step = Math.max(28, 8 * String(top).length + 6, Math.min(64, 420 / failure.stacks.length));
  const y = (height) => 190 - (170 * height) / top;
  const picture = shape("svg", {
    width: step * failure.stacks.length, height: 210, role: "img",
    "aria-label": `The columns of ${failure.profile}, filled with the bound's W-blocks`,
  });
  failure.stacks.forEach((stack, index) => {
    const [height, ...parts] = stack;
    const middle = step * (index + 0.5);
    const box = (kind, from, to) => picture.append(shape("rect", {
      class: kind, x: middle - step / 2 + 3, width: step - 6, y: y(to), height: y(from) - y(to),
    }));
    let base = 0;
    ["horizontal", "weighted", "vertical"].forEach((kind, layer) => {
      if (!parts[layer]) return;
      box(kind, base, base + parts[layer]);
      if (y(0) - y(parts[layer]) > 13) {
        picture.append(shape("text", { x: middle, y: y(base + parts[layer] / 2) + 4 }, "HWV"[layer]));
      }
      base += parts[layer];
    });
    box("height", 0, height);
    if (base > height) box("over", height, base);
    picture.append(
      shape("text", { x: middle, y: y(base) - 6 }, base > height ? `${base}>${height}` : height),
      shape("text", { class: "index", x: middle, y: 205 }, failure.first + index),
    );
  });
  return element("div", { class: "scroll" }, picture);
}

function describe(failure) {
  const keys = { horizontal: "H horizontal", weighted: "W-blocks", vertical: "V vertical", over: "over the height" };
  return [
    element("h3", {}, failure.heading),
    element("p", {}, element("strong", {}, failure.profile), ` ${failure.counts}. ${failure.minimal}`),
    drawStacks(failure),
    element("p", { class: "legend quiet" }, `Target ${failure.target}:`, ...Object.entries(keys).map(
      ([kind, label]) => element("span", {}, element("span", { class: `key ${kind}` }), ` ${label}`))),
    ...failure.explanation.map((text) => element("p", {}, text)),
  ];
}

let chosen = null;
function choose(row, reveal) {
  cells.get(chosen)?.setAttribute("aria-pressed", false);
  cells.get(chosen = row).setAttribute("aria-pressed", true);
  const nothing = row.error ? `The hunt did not finish: ${row.error}.` : "No failure was found.";
  const detail = byId("detail");
  detail.replaceChildren(
    element("h2", {}, `(L,V,W) = ${nameOf(row)}`),
    element("p", {}, element("span", { class: `key ${row.verdict}` }, row.outcome),
      ` Claimed ${row.claimed}, true ${row.true}. Evidence: ${row.evidence}.`),
    ...row.remarks.map((remark) => element("p", {}, remark)),
    ...(row.failures.length ? row.failures.flatMap(describe) : [element("p", {}, nothing)]),
  );
  detail.scrollTop = 0;
  if (reveal && getComputedStyle(detail).position === "static") detail.scrollIntoView();
}

const columns = {
  triple: (row) => (row.L * 1e5 + row.V) * 1e5 + row.W,
  claimed: (row) => Number(row.claimed),
  true: (row) => row.lower,
  verdict: (row) => row.verdict,
  evidence: (row) => row.evidence,
  "least height": (row) => Number(row.least),
  failure: (row) => row.failure.length,
};
const view = { column: "triple", direction: 1, shown: PAGE };

function matches(row, query) {
  return query.toLowerCase().replace(/\s*([=,])\s*/g, "$1").split(/\s+/).every((word) => {
    const size = /^([lvw])=(\d+)$/.exec(word);
    if (size) return row[size[1].toUpperCase()] === Number(size[2]);
    const kinds = row.failures.map((failure) => failure.counts);
    return [nameOf(row), row.outcome, row.evidence, row.failure, ...kinds].join(" ").includes(word);
  });
}

function drawTable() {
  const key = columns[view.column];
  const verdict = byId("verdict").value;
  const found = rows
    .filter((row) => (!verdict || row.verdict === verdict) && matches(row, byId("filter").value))
    .sort((a, b) => view.direction * ((key(a) > key(b)) - (key(a) < key(b))));
  byId("results").tBodies[0].replaceChildren(...found.slice(0, view.shown).map((row) => {
    const link = element("button", { type: "button" }, nameOf(row));
    link.onclick = () => choose(row, true);
    const outcome = element("span", { class: `key ${row.verdict}` }, row.outcome);
    const values = [link, row.claimed, row.true, outcome, row.evidence, row.least, row.failure];
    return element("tr", {}, ...values.map((value) => element("td", {}, value)));
  }));
  byId("count").textContent = `${found.length} of ${rows.length} triples`;
  byId("more").hidden = found.length <= view.shown;
  for (const head of byId("results").tHead.rows[0].cells) {
    const order = view.direction > 0 ? "ascending" : "descending";
    head.setAttribute("aria-sort", head.textContent === view.column ? order : "none");
  }
}

for (const column of Object.keys(columns)) {
  const button = element("button", { type: "button" }, column);
  button.onclick = () => {
    view.direction = view.column === column ? -view.direction : 1;
    view.column = column;
    drawTable();
  };
  byId("results").tHead.rows[0].append(element("th", { scope: "col" }, button));
}
byId("filter").oninput = byId("verdict").onchange = drawTable;
byId("more").onclick = () => {
  view.shown += PAGE;
  drawTable();
};
// The table goes first, since a scroll bar that it brings narrows the maps.
drawTable();
let drawnFor = null;
(window.onresize = () => {
  if (drawnFor !== window.innerWidth) drawMaps();
  drawnFor = window.innerWidth;
})();
choose(rows.find((row) => row.verdict === "violated") ?? rows[0], false);
