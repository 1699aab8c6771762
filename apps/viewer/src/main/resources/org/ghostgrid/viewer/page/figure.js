/** The room around a map, for its title, axes and the first row of its legend. */
const MARGIN = { left: 58, right: 14, top: 24, bottom: 26 };
const LEGEND_ROW = 21;
const RAMP_WIDTH = 64;

/** Takes a picture as it is sent, and resolves when its image can be drawn. */
async function loadPicture({ caption, png }) {
  const image = new Image();
  await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: `data:image/png;base64,${png}` }));
  return { ...caption, image };
}

/** Sizes a canvas for the screen or for print, and returns a context that counts in CSS pixels. */
function prepare(canvas, width, height, scale) {
  canvas.width = Math.round(width * scale);
  canvas.height = Math.round(height * scale);
  const pen = canvas.getContext("2d");
  pen.scale(scale, scale);
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, width, height);
  return pen;
}

function ticks(low, high, pixels) {
  const rough = ((high - low) * 70) / Math.max(70, pixels);
  const power = 10 ** Math.floor(Math.log10(rough));
  const gap = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(low / gap - 1e-9);
  const length = clamp(Math.floor(high / gap + 1e-9) - first + 1, 0, 100);
  const maximumFractionDigits = clamp(-Math.floor(Math.log10(gap)), 0, 20);
  return Array.from({ length }, (unused, index) => (first + index) * gap + 0).map((at) => ({
    at,
    label: at.toLocaleString("en-US", { maximumFractionDigits, useGrouping: false }).replace("-", "−"),
  }));
}

/** Gives each key its place, in rows of a width. */
function layLegend(legend, width) {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `13px ${FONT}`;
  const measure = (text) => pen.measureText(text).width;
  let x = 0;
  let row = 0;
  const keys = legend.map((key) => {
    const ends = key.ends.map((end) => number(end));
    const widths = [key.label, ...ends].map(measure);
    const all = sum(widths) + (key.shape === "ramp" ? RAMP_WIDTH + 16 : key.shape === "none" ? 0 : 20);
    if (x > 0 && x + all > width) [x, row] = [0, row + 1];
    x += all + 18;
    return { ...key, ends, widths, x: x - all - 18, row };
  });
  return { keys, height: (row + 1) * LEGEND_ROW };
}

const OUTLINES = {
  diamond: [[0, -6], [6, 0], [0, 6], [-6, 0]],
  triangle: [[0, -6], [6, 5], [-6, 5]],
  square: [[-4.5, -4.5], [4.5, -4.5], [4.5, 4.5], [-4.5, 4.5]],
  cell: [[-6, -6], [6, -6], [6, 6], [-6, 6]],
  dart: [[7, 0], [-6, 5], [-3, 0], [-6, -5]],
  line: [[-7, -0.7], [7, -0.7], [7, 0.7], [-7, 0.7]],
};

function drawKey(pen, key, x, y) {
  pen.fillStyle = key.shape === "none" ? SOFT : INK;
  pen.strokeStyle = "#9aa2ad";
  pen.fillText(key.label, x + (["ramp", "none"].includes(key.shape) ? 0 : 20), y);
  if (key.shape === "ramp") {
    const left = x + key.widths[0] + key.widths[1] + 12;
    pen.fillStyle = SOFT;
    pen.fillText(key.ends[0], x + key.widths[0] + 8, y);
    pen.fillText(key.ends[1], left + RAMP_WIDTH + 4, y);
    pen.fillStyle = pen.createLinearGradient(left, 0, left + RAMP_WIDTH, 0);
    key.colours.forEach((colour, index) => pen.fillStyle.addColorStop(index / (key.colours.length - 1), colour));
    pen.fillRect(left, y - 6, RAMP_WIDTH, 11);
    pen.strokeRect(left, y - 6, RAMP_WIDTH, 11);
    return;
  }
  const slice = (2 * Math.PI) / key.colours.length;
  key.colours.forEach((colour, index) => {
    pen.beginPath();
    if (key.shape === "wheel") {
      pen.moveTo(x + 7, y - 1);
      pen.arc(x + 7, y - 1, 8.5, -(index + 0.55) * slice, -(index - 0.55) * slice);
    } else if (Object.hasOwn(OUTLINES, key.shape)) {
      OUTLINES[key.shape].forEach(([dx, dy]) => pen.lineTo(x + 7 + dx, y - 1 + dy));
    } else {
      pen.arc(x + 7, y - 1, 5, 0, 2 * Math.PI);
    }
    pen.closePath();
    pen.fillStyle = colour;
    pen.fill();
    if (key.shape === "cell") pen.stroke();
  });
}

/** An area of the world, shown in a box of the canvas. */
class Figure {
  constructor(box, area) {
    Object.assign(this, { box, area });
  }

  x(at) {
    return this.box.x + ((at - this.area.x0) * this.box.width) / (this.area.x1 - this.area.x0);
  }

  y(at) {
    return this.box.y + ((this.area.y1 - at) * this.box.height) / (this.area.y1 - this.area.y0);
  }

  rect({ x0, y0, x1, y1 }) {
    return [this.x(x0), this.y(y1), this.x(x1) - this.x(x0), this.y(y0) - this.y(y1)];
  }

  /** The picture may be of another area, while a fresh one is on its way. */
  draw(pen, picture, { borders, ghostAreas, peer = -1, legendWidth = this.box.width }) {
    const { x, y, width, height } = this.box;
    pen.save();
    pen.beginPath();
    pen.rect(x, y, width, height);
    pen.clip();
    pen.imageSmoothingQuality = "high";
    pen.drawImage(picture.image, ...this.rect(picture.area));
    const sliced = picture.slices.some((slice) => JSON.stringify(slice) !== JSON.stringify(picture.world));
    if (sliced && ghostAreas && picture.spatial) this.drawGhostAreas(pen, picture, peer);
    if (sliced && borders && picture.spatial) this.drawBorders(pen, picture);
    if (sliced && !picture.spatial) this.drawNames(pen, picture);
    if (picture.found) this.drawRing(pen, picture.found);
    pen.restore();

    pen.strokeStyle = SOFT;
    pen.strokeRect(x - 0.5, y - 0.5, width + 1, height + 1);
    if (picture.spatial) this.drawAxes(pen);
    Object.assign(pen, { font: `bold 13px ${FONT}`, fillStyle: INK, textAlign: "left", textBaseline: "middle" });
    pen.fillText(`step ${number(picture.step)}${peer < 0 ? "" : `, as peer ${peer} sees it`}`, x, y - 11);
    pen.font = `13px ${FONT}`;
    const top = y + height + (picture.spatial ? MARGIN.bottom : 8);
    for (const key of layLegend(picture.legend, legendWidth).keys) {
      drawKey(pen, key, x + key.x, top + (key.row + 0.5) * LEGEND_ROW);
    }
  }

  drawAxes(pen) {
    const { x, y, width, height } = this.box;
    Object.assign(pen, { font: `12px ${FONT}`, fillStyle: SOFT, textAlign: "center", textBaseline: "top" });
    for (const tick of ticks(this.area.x0, this.area.x1, width)) {
      pen.fillRect(Math.round(this.x(tick.at)) - 0.5, y + height, 1, 5);
      pen.fillText(tick.label, this.x(tick.at), y + height + 8);
    }
    Object.assign(pen, { textAlign: "right", textBaseline: "middle" });
    for (const tick of ticks(this.area.y0, this.area.y1, height)) {
      pen.fillRect(x - 5, Math.round(this.y(tick.at)) - 0.5, 5, 1);
      pen.fillText(tick.label, x - 8, this.y(tick.at), MARGIN.left - 9);
    }
  }

  drawBorders(pen, picture) {
    Object.assign(pen, { font: `11px ${FONT}`, textAlign: "left", textBaseline: "middle" });
    picture.slices.forEach((slice, peer) => {
      const [x, y, width, height] = this.rect(slice).map(Math.round);
      for (const [style, lineWidth] of [["#ffffffb0", 3], [INK, 1]]) {
        Object.assign(pen, { strokeStyle: style, lineWidth });
        pen.beginPath();
        // Each inner border is some slice's left or top one, and so is drawn once.
        if (slice.x0 > picture.world.x0) pen.moveTo(x + 0.5, y), pen.lineTo(x + 0.5, y + height);
        if (slice.y1 < picture.world.y1) pen.moveTo(x, y + 0.5), pen.lineTo(x + width, y + 0.5);
        pen.stroke();
      }
      const [left, top] = [Math.max(x, this.box.x) + 4, Math.max(y, this.box.y) + 4];
      const label = `peer ${peer}`;
      const length = pen.measureText(label).width + 8;
      if (x + width - left > length + 4 && y + height - top > 20) {
        pen.fillStyle = "#ffffffe0";
        pen.fillRect(left, top, length, 16);
        pen.fillStyle = INK;
        pen.fillText(label, left + 4, top + 8.5);
      }
    });
  }

  /** Without space, a slice is the box around a peer's disc. Its name goes on the rim, facing outwards. */
  drawNames(pen, { slices, world }) {
    Object.assign(pen, { font: `12px ${FONT}`, textAlign: "center", textBaseline: "middle" });
    slices.forEach((slice, peer) => {
      const [x, y, width, height] = this.rect(slice);
      const [label, top] = [`peer ${peer}`, slice.y0 + slice.y1 >= world.y0 + world.y1 ? y - 9 : y + height + 10];
      pen.fillStyle = INK;
      if (pen.measureText(label).width < width) pen.fillText(label, x + width / 2, top);
    });
  }

  /** The band around each slice from which its peer is sent ghosts, across seams too. */
  drawGhostAreas(pen, { slices, world, ghostDepth: depth, wrapsX, wrapsY }, only) {
    const shifts = (wraps, length) => (wraps ? [-length, 0, length] : [0]);
    slices.forEach((slice, peer) => {
      if (only >= 0 && peer !== only) return;
      pen.save();
      pen.beginPath();
      pen.rect(...this.rect(world));
      pen.rect(...this.rect(slice));
      pen.clip("evenodd");
      pen.beginPath();
      for (const dx of shifts(wrapsX, world.x1 - world.x0)) {
        for (const dy of shifts(wrapsY, world.y1 - world.y0)) {
          const [x0, y0] = [slice.x0 + dx - depth, slice.y0 + dy - depth];
          pen.rect(...this.rect({ x0, y0, x1: slice.x1 + dx + depth, y1: slice.y1 + dy + depth }));
        }
      }
      pen.fillStyle = `${DISTINCT[peer % DISTINCT.length]}40`;
      pen.fill();
      pen.restore();
    });
  }

  drawRing(pen, { x, y }) {
    for (const [strokeStyle, lineWidth] of [["#fff", 5], [INK, 2]]) {
      Object.assign(pen, { strokeStyle, lineWidth });
      pen.beginPath();
      pen.arc(this.x(x), this.y(y), 13, 0, 2 * Math.PI);
      pen.stroke();
    }
  }
}

/** Fills a canvas with one picture, its axes and its legend. */
function drawWhole(canvas, picture, width, scale, options, legendHeight = 0) {
  const height = Math.max(1, Math.round((width * picture.image.height) / picture.image.width));
  const legendWidth = Math.max(width, 300);
  const below = MARGIN.bottom + Math.max(legendHeight, layLegend(picture.legend, legendWidth).height) + 4;
  const size = [MARGIN.left + legendWidth + MARGIN.right, MARGIN.top + height + below];
  const figure = new Figure({ x: MARGIN.left, y: MARGIN.top, width, height }, picture.area);
  figure.draw(prepare(canvas, ...size, scale), picture, { ...options, legendWidth });
  canvas.style.width = `${size[0]}px`;
}

function savePicture(picture, width, options) {
  const canvas = el("canvas", {});
  const sharp = picture.image.width / width;
  drawWhole(canvas, { ...picture, found: null }, width, sharp * Math.ceil(2 / sharp), options);
  el("a", { href: canvas.toDataURL(), download: `${DATA.model}-step-${picture.step}.png` }).click();
}

function describePicture(canvas, picture) {
  canvas.dataset.step = picture.step;
  canvas.setAttribute("aria-label", `Map at step ${picture.step}: ${picture.legend.map((key) => key.label).join("; ")}`);
}

