const TIMES = [["compute", "computeNs"], ["exchange", "exchangeNs"], ["wait", "waitNs"]];

/** A row for each peer, with where its time went over some steps. Returns the verdict in words. */
function showPeers(table, peers, steps, full) {
  const busy = (peer) => peer.computeNs + peer.exchangeNs;
  const total = (peer) => busy(peer) + peer.waitNs;
  const longest = Math.max(1, ...peers.map(total));
  // Under a loose clock nobody waits, and the slowest is the one that is behind.
  const slowest = peers.reduce((a, b) => (b.step < a.step || (b.step === a.step && busy(b) > busy(a)) ? b : a), peers[0]);
  const behind = Math.max(...peers.map((peer) => peer.step)) - slowest?.step;
  const excess = slowest && busy(slowest) / (sum(peers.map(busy)) / peers.length);
  const stands = peers.length > 1 && (behind > 1 || excess > 1.15);
  const perStep = (amount) => amount / Math.max(1, steps);

  const keys = TIMES.flatMap(([name]) => [el("span", { className: `swatch ${name}` }), name]);
  const more = full ? ["exchange", "wait", "sent", "migrations"] : [];
  const head = tableHead(["peer", "step", "agents", ...(full ? ["ghosts"] : []), el("span", {}, ...keys), "compute", ...more]);
  const rows = peers.map((peer) => {
    const bar = el("div", { className: "bar", role: "img" });
    for (const [name, field] of TIMES) {
      bar.appendChild(el("span", { className: name })).style.width = `${(100 * peer[field]) / longest}%`;
    }
    bar.title = TIMES.map(([name, field]) => `${name} ${duration(perStep(peer[field]))}`).join(", ");
    const times = (full ? TIMES : TIMES.slice(0, 1)).map(([, field]) => duration(perStep(peer[field])));
    const counts = [peer.step, peer.agents, ...(full ? [peer.ghosts] : [])].map((value) => number(value));
    const traffic = full ? [bytes(perStep(peer.bytesSent)), number(perStep(peer.migrations), 3)] : [];
    const row = tableRow(String(peer.peer), ...counts, bar, ...times, ...traffic);
    row.className = stands && peer === slowest ? "slowest" : "";
    bar.parentElement.className = "time";
    return row;
  });
  keys[0].closest("th").className = "time";
  table.replaceChildren(head, el("tbody", {}, ...rows));

  if (peers.length < 2 || !(excess > 0)) return "";
  if (behind > 1) return `Peer ${slowest.peer} is the slowest, ${count(behind, "step")} behind the fastest.`;
  return stands ? `Peer ${slowest.peer} is the slowest, with ${number(excess, 2)} times the mean work.` : "The work is evenly shared.";
}

