const DATA = JSON.parse(document.getElementById("data").textContent);
const FONT = '"Helvetica Neue", Helvetica, Arial, sans-serif';
const INK = "#1d232b";
const SOFT = "#59626e";
/** The same as the painter's, so that a peer or a species has one colour everywhere. */
const DISTINCT = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#a89c1c"];

const byId = (id) => document.getElementById(id);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Makes an element. Strings among its children become text, never markup. */
function el(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function number(value, digits = 4) {
  if (value == null || !Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(2);
  const options = size >= 10 ** (digits - 1) ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return (value + 0).toLocaleString("en-US", options).replace("-", "−");
}

const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

function scaled(value, units) {
  const power = clamp(Math.floor(Math.log10(Math.max(1, value)) / 3), 0, units.length - 1);
  return `${number(value / 1000 ** power, 3)} ${units[power]}`;
}

const bytes = (amount) => scaled(amount, ["B", "kB", "MB", "GB", "TB"]);
const duration = (ns) => scaled(ns, ["ns", "µs", "ms", "s"]);

function tableRow(name, ...cells) {
  return el("tr", {}, el("th", { scope: "row" }, name), ...cells.map((cell) => el("td", {}, cell)));
}

function tableHead(names) {
  return el("thead", {}, el("tr", {}, ...names.map((name) => el("th", { scope: "col" }, name))));
}

function showHeading(title, facts, warnings) {
  document.title = `${title} – ghostgrid`;
  byId("title").textContent = title;
  byId("facts")?.append(...facts.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))));
  byId("warnings").append(...warnings.map((words) => el("p", { className: "warning" }, words)));
}

