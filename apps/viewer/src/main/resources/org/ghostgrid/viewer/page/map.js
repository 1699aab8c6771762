const MAX_ZOOM = 1e6;
const MAX_PIXELS = 4096;

/** The live map: where it looks, and how pointer and keys move it. */
class LiveMap {
  /** Calls onMove when it needs a new picture, and onPick with a point and a radius. */
  constructor(canvas, world, onMove, onPick) {
    Object.assign(this, { canvas, world, onMove, onPick, picture: null, options: {}, legendHeight: LEGEND_ROW });
    this.reset();
    this.listen();
    new ResizeObserver(() => this.moved()).observe(canvas);
  }

  reset() {
    const { x0, y0, x1, y1 } = this.world;
    Object.assign(this, { x: (x0 + x1) / 2, y: (y0 + y1) / 2, zoom: 1 });
  }

  /** Keeps the view inside the world, and the axes close around what is shown. */
  figure() {
    const { x0, y0, x1, y1 } = this.world;
    const roomX = Math.max(50, this.canvas.clientWidth - MARGIN.left - MARGIN.right);
    const roomY = Math.max(50, this.canvas.clientHeight - MARGIN.top - MARGIN.bottom - this.legendHeight);
    const perUnit = this.zoom * Math.min(roomX / (x1 - x0), roomY / (y1 - y0));
    const halfX = Math.min(x1 - x0, roomX / perUnit) / 2;
    const halfY = Math.min(y1 - y0, roomY / perUnit) / 2;
    this.x = clamp(this.x, x0 + halfX, x1 - halfX);
    this.y = clamp(this.y, y0 + halfY, y1 - halfY);
    this.perUnit = perUnit;
    const [width, height] = [halfX, halfY].map((half) => Math.max(1, Math.round(2 * half * perUnit)));
    const box = { x: MARGIN.left + Math.round((roomX - width) / 2), y: MARGIN.top + Math.round((roomY - height) / 2), width, height };
    return new Figure(box, { x0: this.x - halfX, y0: this.y - halfY, x1: this.x + halfX, y1: this.y + halfY });
  }

  /** The part of a request that says where to look, and how finely. */
  camera(wantedScale) {
    const { box, area } = this.figure();
    const scale = Math.min(wantedScale, MAX_PIXELS / Math.max(box.width, box.height));
    const size = [box.width, box.height].map((side) => Math.max(1, Math.floor(side * scale)));
    return { area: [area.x0, area.y0, area.x1, area.y1], size, scale };
  }

  show(picture) {
    this.picture = picture;
    describePicture(this.canvas, picture);
    this.canvas.dataset.width = picture.area.x1 - picture.area.x0;
    // It only grows, or a legend that comes and goes would shake the map.
    const needed = layLegend(picture.legend, this.legendWidth()).height;
    if (needed > this.legendHeight) {
      this.legendHeight = needed;
      this.onMove();
    }
    this.draw();
  }

  legendWidth() {
    return this.canvas.clientWidth - this.figure().box.x;
  }

  draw() {
    const pen = prepare(this.canvas, this.canvas.clientWidth, this.canvas.clientHeight, devicePixelRatio);
    if (!this.picture) return;
    const figure = this.figure();
    figure.draw(pen, this.picture, { ...this.options, legendWidth: this.legendWidth() });
    if (this.byKeys && document.activeElement === this.canvas) {
      const [x, y] = [figure.x(this.aimX ?? this.x), figure.y(this.aimY ?? this.y)];
      pen.fillStyle = INK;
      pen.fillRect(x - 9, y - 1, 18, 2);
      pen.fillRect(x - 1, y - 9, 2, 18);
    }
  }

  moved() {
    this.draw();
    this.onMove();
  }

  /** Keeps a point of the world where it is on the screen. */
  zoomBy(factor, x = this.aimX ?? this.x, y = this.aimY ?? this.y) {
    const by = clamp(this.zoom * factor, 1, MAX_ZOOM) / this.zoom;
    Object.assign(this, { zoom: this.zoom * by, x: x + (this.x - x) / by, y: y + (this.y - y) / by });
    this.moved();
  }

  pointAt(event) {
    const { box, area } = this.figure();
    return [area.x0 + (event.offsetX - box.x) / this.perUnit, area.y1 - (event.offsetY - box.y) / this.perUnit];
  }

  /** The arrows move a cross, which the view follows as far as the world's edge lets it. */
  aim(right, up) {
    const { x0, y0, x1, y1 } = this.world;
    this.x = this.aimX = clamp((this.aimX ?? this.x) + right / this.perUnit, x0, x1);
    this.y = this.aimY = clamp((this.aimY ?? this.y) + up / this.perUnit, y0, y1);
    this.moved();
  }

  fit() {
    this.reset();
    this.aimX = this.aimY = null;
    this.moved();
  }

  listen() {
    const canvas = this.canvas;
    let drag = null;
    canvas.addEventListener("pointerdown", (event) => {
      drag = { left: event.clientX, top: event.clientY, x: this.x, y: this.y, far: false };
      Object.assign(this, { byKeys: false, aimX: null, aimY: null });
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!drag) return;
      const [dx, dy] = [event.clientX - drag.left, event.clientY - drag.top];
      drag.far ||= Math.hypot(dx, dy) > 4;
      if (!drag.far) return;
      Object.assign(this, { x: drag.x - dx / this.perUnit, y: drag.y + dy / this.perUnit });
      this.moved();
    });
    canvas.addEventListener("pointerup", (event) => {
      if (drag && !drag.far) this.onPick(...this.pointAt(event), 16 / this.perUnit);
      drag = null;
    });
    canvas.addEventListener("pointercancel", () => (drag = null));
    const wheel = (event) => {
      event.preventDefault();
      this.aimX = this.aimY = null;
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      this.zoomBy(Math.exp(-clamp(pixels, -200, 200) / 300), ...this.pointAt(event));
    };
    canvas.addEventListener("wheel", wheel, { passive: false });
    canvas.addEventListener("keydown", (event) => this.press(event));
    canvas.addEventListener("blur", () => this.draw());
  }

  press(event) {
    const far = event.shiftKey ? 8 : 60;
    const action = {
      ArrowLeft: () => this.aim(-far, 0),
      ArrowRight: () => this.aim(far, 0),
      ArrowUp: () => this.aim(0, far),
      ArrowDown: () => this.aim(0, -far),
      "+": () => this.zoomBy(2),
      "=": () => this.zoomBy(2),
      "-": () => this.zoomBy(0.5),
      0: () => this.fit(),
      Enter: () => this.onPick(this.aimX ?? this.x, this.aimY ?? this.y, 200 / this.perUnit),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.byKeys = true;
    action();
  }
}

