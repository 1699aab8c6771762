const PLAY_MS = 160;
const BESIDE_REPLAY = 3;
const MEANINGS = {
  migrations: "agents handed to another peer",
  externalInteractions: "requests and messages that crossed peers",
  invalidStepInteractions: "between agents at different steps",
  lostWrites: "requests that never reached the owner",
  bytesSent: "between peers",
  maxStepSpread: "the most steps that a peer was ahead",
  incoherentAnswers: "that the owner would not have given",
  droppedMessages: "whose addressee was dead",
  undeliveredMessages: "sent in the last step",
};

/** With ?figure=a,b;c the page is only a frame and charts of those series, as wide as the window. */
const asked = new URLSearchParams(location.search);
const asFigure = asked.has("figure");
const legend = DATA.frames.flatMap((frame) => frame.caption.legend);

function showFacts() {
  const { digest, stepSeconds, agentSteps, cellSteps, peers = DATA.peers.length } = DATA.summary;
  const facts = [["steps", number(Math.max(0, DATA.step))], ["peers", number(peers)], ["seed", DATA.seed]];
  if (digest) {
    facts.push(["time stepping", duration(stepSeconds * 1e9)]);
    const speed = (steps) => number(Number((steps / stepSeconds).toPrecision(3)));
    if (agentSteps || !cellSteps) facts.push(["agent steps a second", speed(agentSteps)]);
    if (cellSteps) facts.push(["cell steps a second", speed(cellSteps)]);
    facts.push(["digest", digest]);
  }
  showHeading(DATA.model, facts, [...DATA.warnings, ...new Set(DATA.frames.flatMap((frame) => frame.caption.fault ?? []))]);
  const rows = Object.entries(DATA.counters).map(([name, total]) => tableRow(name, number(total), MEANINGS[name] ?? ""));
  byId("counters").append(...rows);
  byId("config").textContent = DATA.config;
}

function chosenGroups() {
  const coloured = (name, index) => {
    const line = DATA.series.lines.find((one) => one.name === name);
    return line ? [{ ...line, colour: colourIn(legend, name) ?? [PLAIN, ...DISTINCT.slice(1)][index % DISTINCT.length] }] : [];
  };
  return asked.get("figure").split(";").map((names) => names.split(",").flatMap(coloured));
}

function showSeries(mapHeight) {
  const sorted = groupSeries(DATA.series.lines, legend);
  const groups = asked.get("figure") ? chosenGroups() : sorted.groups;
  const beside = mapHeight && !asked.get("figure") ? clamp(Math.floor(mapHeight / 170), 1, BESIDE_REPLAY) : groups.length;
  const shown = Math.max(1, Math.min(beside, groups.length));
  const height = mapHeight ? Math.min(asFigure ? 600 : 300, Math.max(130, (mapHeight + (asFigure ? 0 : 30)) / shown - 28)) : 200;
  const main = new SeriesCharts(byId("series"), { height });
  main.show(DATA.series, groups.slice(0, beside), sorted.constant);
  byId("rest").hidden = asFigure || groups.length <= beside;
  const more = new SeriesCharts(byId("more-series"), { height: 170 });
  if (!byId("rest").hidden) more.show(DATA.series, groups.slice(beside), []);
  return [...main.charts, ...more.charts];
}

function showEffort() {
  const verdict = showPeers(byId("peers"), DATA.peers, DATA.timedSteps, true);
  byId("verdict").textContent = `Times and traffic are means per step; agents and ghosts are at the end. ${verdict}`;
  for (const [title, curves] of Object.entries(DATA.peerCurves)) {
    // The ranges of several peers would hide each other.
    const lines = curves.lines.map(({ name, values }, index) => ({ name, values, colour: DISTINCT[index] }));
    new Chart(byId("peer-charts"), lines, { title, height: 170, values: false }).show(curves.steps, lines);
  }
}

async function showReplay() {
  const frames = await Promise.all(DATA.frames.map(loadPicture));
  const [canvas, slider] = [byId("map"), byId("slider")];
  const aspect = frames[0].image.width / frames[0].image.height;
  const options = () => ({ borders: byId("borders").checked });
  let charts = [];
  let width;
  const draw = () => {
    const room = (asFigure ? innerWidth * 0.66 : byId("replay").clientWidth) - MARGIN.left - MARGIN.right;
    width = Math.round(Math.max(1, Math.min(room, aspect * (asFigure ? innerWidth * 0.45 : 560))));
    const frame = frames[slider.value];
    const legendHeight = Math.max(...frames.map((one) => layLegend(one.legend, Math.max(width, 300)).height));
    drawWhole(canvas, frame, width, devicePixelRatio, options(), legendHeight);
    describePicture(canvas, frame);
    slider.setAttribute("aria-valuetext", `step ${frame.step}`);
    charts.forEach((chart) => chart.mark(frame.step));
  };
  const wanted = frames.findIndex((frame) => frame.step >= Number(asked.get("step") ?? Infinity));
  Object.assign(slider, { max: frames.length - 1, value: wanted < 0 ? frames.length - 1 : wanted });
  draw();
  charts = showSeries(canvas.clientHeight);
  draw();

  let timer = null;
  const play = (on) => {
    clearInterval(timer);
    byId("play").textContent = on ? "Pause" : "Play";
    timer = on ? setInterval(advance, PLAY_MS) : null;
  };
  const advance = () => {
    slider.value = (Number(slider.value) + 1) % frames.length;
    draw();
    if (slider.value === slider.max) play(false);
  };
  byId("play").onclick = () => play(timer === null);
  slider.oninput = () => (play(false), draw());
  byId("borders").onchange = draw;
  byId("borders").parentElement.hidden = DATA.peers.length < 2;
  byId("save").onclick = () => savePicture(frames[slider.value], width, options());
  addEventListener("resize", draw);
}

document.body.classList.toggle("figure", asFigure);
showFacts();
if (!asFigure) showEffort();
byId("replay").hidden = !DATA.frames.length;
if (DATA.frames.length) showReplay();
else showSeries(0);
