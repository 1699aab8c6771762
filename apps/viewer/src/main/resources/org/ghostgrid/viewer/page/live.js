const STATUS_MS = 250;
const CURVES_MS = 1000;
const FRAME_MS = 50;
const RECENT_MS = 3000;
const PRINT_SCALE = 3;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const run = { paused: false, slow: false, over: false, heldAt: -1, history: [], legend: [] };
/** What the next picture must reflect. Urgent is for what the user has just done. */
const wish = { stale: true, urgent: true, pick: null, follow: null, waiting: null };
const charts = new SeriesCharts(byId("series"), { height: 150 });
const map = new LiveMap(byId("map"), DATA.world, redraw, (...pick) => {
  Object.assign(wish, { pick, follow: null });
  redraw();
});

/** A request that is only waiting for its turn gives way to one for the new view. */
function redraw() {
  wish.stale = wish.urgent = true;
  wish.waiting?.abort();
}

async function call(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function notify(words) {
  byId("notice").hidden = !words;
  byId("notice").textContent = words ?? "";
}

async function fetchPicture(scale, urgent, signal) {
  const query = new URLSearchParams({ ...map.camera(scale), peer: byId("peer").value, layer: byId("layer").value });
  const flags = { urgent, noLinks: !byId("links").checked, byPeer: byId("by-peer").checked };
  Object.keys(flags).filter((name) => flags[name]).forEach((name) => query.append(name, ""));
  byId("species").querySelectorAll("input").forEach((box, index) => box.checked || query.append("hide", index));
  if (wish.pick) query.append("pick", wish.pick);
  else if (wish.follow) query.append("follow", wish.follow);
  return loadPicture(await call(`picture?${query}`, { signal }));
}

function showAgent(picture, picked) {
  const found = picture.found;
  byId("agent").hidden = !found && !picked && !wish.follow;
  if (found) {
    wish.follow = found.id;
    const at = picture.spatial ? [["x", number(found.x, 7)], ["y", number(found.y, 7)]] : [];
    const place = [["peer", String(found.peer)], ...at];
    byId("agent-state").replaceChildren(...[...place, ...found.state].map((pair) => tableRow(...pair)));
  } else if (picked) {
    byId("agent-state").replaceChildren();
  }
  const missing = picked ? "No agent there" : `Agent ${wish.follow}, as last seen`;
  const name = found ? `${found.species} ${found.id}` : missing;
  if (byId("agent-name").textContent !== name) byId("agent-name").textContent = name;
}

function showPicture(picture) {
  // Keys are remembered, so that hiding a species does not recolour its curve.
  run.legend.push(...picture.legend.filter((key) => !run.legend.some((known) => known.label === key.label)));
  map.show(picture);
}

/** Asks for the next picture only when the last is drawn, so a slow or hidden page costs nothing. */
async function pictures() {
  while (!run.over) {
    const started = performance.now();
    if (!document.hidden && (wish.stale || !run.paused || run.slow)) {
      const { urgent, pick, follow } = wish;
      wish.stale = wish.urgent = false;
      wish.waiting = urgent ? null : new AbortController();
      try {
        if (run.slow) await call("step", { method: "POST" });
        const picture = await fetchPicture(Math.min(2, devicePixelRatio), urgent, wish.waiting?.signal);
        if (run.over) return;
        if (wish.pick === pick && wish.follow === follow) {
          wish.pick = null;
          showAgent(picture, pick);
        }
        showPicture(picture);
        notify(picture.fault);
      } catch (error) {
        if (error.name !== "AbortError" && !run.over) {
          notify(`No picture: ${error.message}`);
          wish.stale = true;
          await sleep(CURVES_MS);
        }
      }
    }
    await sleep(FRAME_MS - (performance.now() - started));
  }
}

/** Times are over the last few seconds, or else over the last steps that there were. */
function showEffort(status) {
  const history = run.history;
  const now = performance.now();
  if (history.at(-1)?.step !== status.step) history.push({ ...status, at: now });
  while (history.length > 2 && history.at(-1).at - history[1].at > RECENT_MS) history.shift();
  const [first, last] = [history[0], history.at(-1)];
  const before = first === last ? null : first;
  const peers = status.peers.map((peer, index) => {
    const since = TIMES.map(([, field]) => [field, peer[field] - (before?.peers[index]?.[field] ?? 0)]);
    return { ...peer, ...Object.fromEntries(since) };
  });
  const steps = status.timedSteps - (before?.timedSteps ?? 0);
  const verdict = showPeers(byId("peers"), peers, steps, false);
  byId("verdict").textContent = `Time per step, lately. ${verdict}`;
  return before ? (1000 * steps) / (now - first.at) : 0;
}

function showStatus(status) {
  const stillness = status.heldAt < 0 ? -1 : `${status.heldAt} ${status.step}`;
  wish.stale ||= !run.slow && stillness !== run.heldAt;
  Object.assign(run, { paused: status.paused, heldAt: stillness });
  setSlow(run.slow && status.paused);
  const rate = showEffort(status);
  const pace = status.ending ? "ended" : run.paused && !run.slow ? (status.heldAt < 0 ? "pausing" : "paused") : `${number(rate, 3)} steps/s`;
  const agents = count(sum(status.peers.map((peer) => peer.agents)), "agent");
  byId("status").textContent =
    status.step < 0 ? "starting" : `step ${number(status.step)} of ${number(DATA.steps)} · ${agents} · ${pace}`;
  byId("progress").value = DATA.steps ? status.step / DATA.steps : 1;
  if (status.series) {
    const { groups, constant } = groupSeries(status.series.lines, run.legend);
    charts.show(status.series, groups, constant);
  }
}

function end(words) {
  run.over = true;
  wish.waiting?.abort();
  notify(words);
  const still = ["in", "out", "fit", "borders", "ghosts", "save", "forget"];
  document.querySelectorAll("button, select, input").forEach((control) => (control.disabled = !still.includes(control.id)));
}

async function statuses() {
  let curvesAt = -Infinity;
  for (let failures = 0; !run.over; await sleep(STATUS_MS)) {
    try {
      const withCurves = !document.hidden && performance.now() - curvesAt > CURVES_MS;
      curvesAt = withCurves ? performance.now() : curvesAt;
      const status = await call(withCurves ? "status?curves" : "status");
      if (status.ending) {
        end(status.ending);
        call("leave", { method: "POST" }).catch(() => {});
      }
      if (status.picture) showPicture(await loadPicture(status.picture));
      showStatus(status);
      failures = 0;
    } catch (error) {
      if (++failures > 8) end(`The run no longer answers (${error.message}). If it is over, its folder has a report.`);
    }
  }
}

function setSlow(slow) {
  run.slow = slow;
  byId("slow").setAttribute("aria-pressed", slow);
  byId("pause").textContent = run.paused && !slow ? "Run" : "Pause";
}

async function steer(order, slow = false) {
  if (run.over) return;
  setSlow(false);
  try {
    showStatus(await call(order, { method: "POST" }));
    setSlow(slow);
    redraw();
  } catch (error) {
    notify(`The run did not answer: ${error.message}`);
  }
}

const togglePause = () => steer(run.paused && !run.slow ? "resume" : "pause");

function readOptions() {
  map.options = { borders: byId("borders").checked, ghostAreas: byId("ghosts").checked, peer: Number(byId("peer").value) };
  map.moved();
}

function setUp() {
  showHeading(DATA.model, [], DATA.warnings);
  for (let peer = 0; peer < DATA.peers; peer++) byId("peer").append(new Option(`Peer ${peer}'s view`, peer));
  byId("layer").append(...DATA.layers.map((name, index) => new Option(name, index)), new Option("No layer", -1));
  const boxes = DATA.species.map((name) => el("label", {}, el("input", { type: "checkbox", checked: true }), ` ${name}`));
  byId("species").append(...boxes);
  byId("species").hidden = DATA.species.length + DATA.layers.length < 2;
  byId("layer").hidden = !DATA.layers.length;
  byId("links").parentElement.hidden = !DATA.linked;
  byId("peer").hidden = DATA.peers < 2;
  for (const id of ["borders", "ghosts", "by-peer"]) byId(id).parentElement.hidden = DATA.peers < 2;
  document.querySelector("main").addEventListener("change", readOptions);
  readOptions();

  byId("pause").onclick = togglePause;
  byId("step").onclick = () => steer("step");
  byId("slow").onclick = () => steer("pause", !run.slow);
  byId("in").onclick = () => map.zoomBy(2);
  byId("out").onclick = () => map.zoomBy(0.5);
  byId("fit").onclick = () => map.fit();
  byId("forget").onclick = () => {
    wish.pick = wish.follow = null;
    byId("agent").hidden = true;
    if (map.picture) map.picture.found = null;
    map.moved();
  };
  byId("save").onclick = async () => {
    const picture = run.over ? map.picture : await fetchPicture(PRINT_SCALE, true).catch(() => map.picture);
    if (picture) savePicture(picture, map.figure().box.width, map.options);
  };
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === ".") steer("step");
    if (event.key === "Escape") byId("forget").click();
    if (event.key === " " && !event.target.closest("button, select, input")) {
      event.preventDefault();
      togglePause();
    }
  });
}

setUp();
statuses();
pictures();
