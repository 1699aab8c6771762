/** Dashes tell lines apart in grey, and let one show through another that it covers. */
const DASHES = [[], [], [6, 4], [2, 3], [9, 3, 2, 3]];

const PLAIN = "#3b4654";

const peak = (line) => Math.max(0, ...line.values.map(Math.abs));

function lineSample(line) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const path = svg.appendChild(document.createElementNS(svg.namespaceURI, "path"));
  const attributes = { d: "M0 3H18", stroke: line.colour, "stroke-width": 2.5, "stroke-dasharray": line.dash.join(" ") };
  Object.entries(attributes).forEach(([name, value]) => path.setAttribute(name, value));
  svg.setAttribute("width", 18);
  svg.setAttribute("height", 6);
  return svg;
}

function tickLabels(plot, ticks) {
  const most = Math.max(...ticks.map(Math.abs));
  const [unit, suffix] = most >= 1e9 ? [1e9, "G"] : most >= 1e6 ? [1e6, "M"] : most >= 1e5 ? [1e3, "k"] : [1, ""];
  return ticks.map((tick) => (tick === 0 ? "0" : number(tick / unit, 7) + suffix));
}

/** From 0 where that wastes little, and never so tight that rounding errors look like a trend. */
function valueRange(plot, low, high) {
  if (low == null) return [0, 1];
  const flat = high - low <= 1e-5 * Math.abs(high);
  if (low >= 0 && (flat || low < 0.5 * high)) return [0, high * 1.06 || 1];
  const margin = flat ? Math.abs(high) / 2 : (high - low) * 0.06;
  return [low - margin, high + margin];
}

/** From 0 too when the first point is a mean, and so lies a little after it. */
const stepRange = (plot, low, high) => (low == null ? [0, 1] : [low <= high / 20 ? 0 : low, Math.max(high, low + 1)]);

/** One chart. A line has a name, a colour, values, and perhaps the low and high of a band. */
class Chart {
  constructor(parent, lines, { title = "", height = 160, across = "step", points = false, joined = true, values = true } = {}) {
    const covers = (line) => lines[0].values.every((value, at) => Math.abs(value - line.values[at]) <= 0.03 * peak(line));
    const dashOf = (line, index) => (lines.length > 2 ? index % DASHES.length : index && covers(line) ? 2 : 0);
    lines = lines.map((line, index) => ({ ...line, dash: DASHES[dashOf(line, index)] }));
    this.values = lines.map(() => el("span", { className: "value", hidden: !values }));
    const keys = lines.map((line, index) => el("span", {}, lineSample(line), line.name, this.values[index]));
    const caption = el("figcaption", {}, ...(title ? [el("span", { className: "title" }, title)] : []), ...keys);
    this.element = parent.appendChild(el("figure", { className: "chart" }, caption));
    const axis = {
      font: `12px ${FONT}`,
      stroke: SOFT,
      gap: 3,
      grid: { stroke: "#edeff2", width: 1 },
      ticks: { stroke: "#9aa2ad", width: 1, size: 4 },
      border: { show: true, stroke: "#9aa2ad", width: 1 },
      values: tickLabels,
    };
    const whole = [...Array(16).keys()].flatMap((power) => [1, 2, 5].map((n) => n * 10 ** power));
    const label = { label: across, labelFont: `12px ${FONT}`, labelSize: 15, size: 22, space: 60, grid: { show: false } };
    const edge = { width: 0, points: { show: false } };
    this.plot = new uPlot(
      {
        width: this.element.clientWidth,
        height,
        padding: [8, 16, 0, 0],
        legend: { show: false },
        cursor: { y: false, points: { show: false } },
        scales: { x: { time: false, ...(across === "step" && { range: stepRange }) }, y: { range: valueRange } },
        axes: [{ ...axis, ...label, ...(across === "step" && { incrs: whole }) }, { ...axis, size: 54, space: Math.max(26, height / 9) }],
        series: [
          {},
          ...lines.flatMap((line) => [
            { stroke: line.colour, width: joined ? 1.6 : 0, dash: line.dash.map((n) => n * devicePixelRatio), points: { size: 6, space: 40, fill: line.colour, ...(points && { show: true }) } },
            { ...edge },
            { ...edge },
          ]),
        ],
        bands: lines.map((line, index) => ({ series: [3 * index + 3, 3 * index + 2], fill: `${line.colour}30` })),
        hooks: { setCursor: [() => this.showValues()], draw: [(plot) => this.drawMark(plot)] },
      },
      [[], ...lines.flatMap(() => [[], [], []])],
      this.element,
    );
    this.plot.root.setAttribute("role", "img");
    this.plot.root.setAttribute("aria-label", `${title} ${lines.map((line) => line.name).join(", ")} by ${across}`);
    new ResizeObserver(() => {
      requestAnimationFrame(() => this.plot.setSize({ width: this.element.clientWidth, height }));
    }).observe(this.element);
  }

  show(steps, lines) {
    const padded = (values) => steps.map((step, index) => values?.[index] ?? null);
    this.plot.setData([steps, ...lines.flatMap((line) => [line.values, line.low, line.high].map(padded))]);
    this.showValues();
  }

  /** Marks the step that the replay is at. */
  mark(step) {
    this.marked = step;
    this.plot.redraw(false);
    this.showValues();
  }

  /** Those under the pointer, or else at the mark, or else the last. */
  showValues() {
    const data = this.plot?.data;
    if (!data) return;
    const marked = this.marked == null ? -1 : data[0].findIndex((step) => step >= this.marked);
    const index = this.plot.cursor.idx ?? (marked < 0 ? data[0].length - 1 : marked);
    this.values.forEach((value, line) => (value.textContent = number(data[3 * line + 1][index])));
  }

  drawMark(plot) {
    if (!(this.marked > plot.scales.x.min && this.marked < plot.scales.x.max)) return;
    const x = plot.valToPos(this.marked, "x", true);
    plot.ctx.fillStyle = "#1d232b66";
    plot.ctx.fillRect(Math.round(x), plot.bbox.top, devicePixelRatio, plot.bbox.height);
  }
}

/** The map's colour for a series: that of its key, or the strong end of its shade, darkened to show as a line. */
function colourIn(legend, name) {
  const plain = legend.find((key) => key.label === name && key.colours.length === 1);
  const shade = legend.find((key) => key.shape === "ramp" && key.label.startsWith(`${name}, `))?.colours.at(-1);
  const darker = (channel) => Math.round(0.75 * parseInt(channel, 16)).toString(16).padStart(2, "0");
  return plain?.colours[0] ?? shade?.replace(/\w\w/g, darker);
}

/**
 * Sorts the series into charts. Those that the map's legend names take its colours, and share a
 * chart while they are of like size. Any other has a chart to itself.
 */
function groupSeries(lines, legend) {
  const isConstant = (line) =>
    line.values.length > 2 && [...line.values, ...line.low, ...line.high].every((value) => value === line.values[0]);
  const constant = lines.every(isConstant) ? [] : lines.filter(isConstant);
  const shared = [];
  const single = [];
  for (const line of lines.filter((one) => !constant.includes(one))) {
    const key = colourIn(legend, line.name);
    const alike = (other) => peak(other) <= 12 * peak(line) && peak(line) <= 12 * peak(other);
    const group = key && shared.find((others) => others.length < 5 && others.every(alike));
    const coloured = { ...line, colour: key ?? PLAIN };
    if (group) group.push(coloured);
    else (key ? shared : single).push([coloured]);
  }
  shared.sort((a, b) => b.length - a.length);
  return { groups: [...shared, ...single], constant };
}

/** The charts of a run's series, which are made anew only when their grouping changes. */
class SeriesCharts {
  constructor(parent, options) {
    this.parent = parent;
    this.options = options;
    this.charts = [];
    this.note = el("p", { className: "note" });
  }

  show(series, groups, constant) {
    const shape = JSON.stringify(groups.map((group) => group.map((line) => [line.name, line.colour])));
    if (shape !== this.shape) {
      this.shape = shape;
      this.charts.forEach((chart) => chart.plot.destroy());
      this.parent.replaceChildren();
      this.charts = groups.map((group) => new Chart(this.parent, group, this.options));
      this.parent.append(this.note);
    }
    groups.forEach((group, index) => this.charts[index].show(series.steps, group));
    const unchanged = constant.map((line) => `${line.name} ${number(line.values[0])}`).join("; ");
    this.note.textContent =
      (unchanged && `Unchanged: ${unchanged}. `) +
      (series.stepsPerPoint > 1 ? `A point is the mean of ${number(series.stepsPerPoint)} steps, and a band their range.` : "");
  }
}

