const isNumeric = (text) => text.trim() !== "" && Number.isFinite(Number(text));

/** Trials end in any order. Numbers sort as numbers, and words as they were first met. */
function sorted(variants) {
  const rank = (variant, key) => {
    const all = variants.map((other) => other.values[key]);
    return all.every(isNumeric) ? Number(variant.values[key]) : all.indexOf(variant.values[key]);
  };
  const ranked = variants.map((variant) => ({ ...variant, ranks: DATA.keys.map((name, key) => rank(variant, key)) }));
  return ranked.sort((a, b) => a.ranks.map((own, key) => own - b.ranks[key]).find((order) => order) ?? 0);
}

const variants = sorted(DATA.variants);

function banded(name, index, mean, sd) {
  const edge = (sign) => mean.map((value, at) => (value == null || sd[at] == null ? null : value + sign * sd[at]));
  return { name, colour: DISTINCT[index % DISTINCT.length], values: mean, low: edge(-1), high: edge(1) };
}

function showTable() {
  const rows = variants.map(({ values, trials, failed, finals }) => {
    const cells = finals.mean.map((mean, at) => number(mean) + (finals.sd[at] == null ? "" : ` ± ${number(finals.sd[at], 3)}`));
    return tableRow(...values, number(trials) + (failed ? ` (${failed} failed)` : ""), ...cells);
  });
  byId("finals").append(tableHead([...DATA.keys, "trials", ...DATA.measures]), el("tbody", {}, ...rows));
}

/** A sample has no lines to draw, so each measure is a cloud of points against each of the first keys. */
function showClouds(keys) {
  DATA.measures.forEach((title, measure) => {
    for (const key of keys.slice(0, 6)) {
      const points = [...variants].sort((a, b) => a.values[key] - b.values[key]);
      const cloud = [{ name: "mean", colour: DISTINCT[0], values: points.map((one) => one.finals.mean[measure]) }];
      const options = { title, height: 190, across: DATA.keys[key], points: true, joined: false, values: false };
      new Chart(byId("final-charts"), cloud, options).show(points.map((one) => Number(one.values[key])), cloud);
    }
  });
}

/** Each final measure against the first key that is a number, with a line for each of the rest. */
function showFinals() {
  const numeric = [...DATA.keys.keys()].filter((at) => variants.every((variant) => isNumeric(variant.values[at])));
  if (!numeric.length) return;
  const key = numeric[0];
  const rest = (variant) => variant.values.filter((value, at) => at !== key).join(", ");
  const names = [...new Set(variants.map(rest))];
  const across = [...new Set(variants.map((variant) => Number(variant.values[key])))].sort((a, b) => a - b);
  if (across.length < 2) return;
  if (names.length > DISTINCT.length || names.length * across.length > 2 * variants.length) return showClouds(numeric);
  DATA.measures.forEach((title, measure) => {
    const lines = names.map((name, index) => {
      const found = across.map((x) => variants.find((one) => rest(one) === name && Number(one.values[key]) === x));
      const pick = (field) => found.map((variant) => variant?.finals[field][measure] ?? null);
      return banded(name || "mean ± sd", index, pick("mean"), pick("sd"));
    });
    const options = { title, height: 190, across: DATA.keys[key], points: true, values: false };
    new Chart(byId("final-charts"), lines, options).show(across, lines);
  });
}

function showCurves() {
  const columns = new Set(variants.flatMap((variant) => Object.keys(variant.curves)));
  for (const title of columns) {
    const lines = variants.flatMap(({ values, curves }, index) =>
      Object.hasOwn(curves, title) ? [banded(values.join(", ") || "mean", index, curves[title].mean, curves[title].sd)] : [],
    );
    const steps = lines[0].values.map((value, at) => at * DATA.stride);
    new Chart(byId("series"), lines, { title, height: 210, values: false }).show(steps, lines);
  }
  byId("about").textContent = columns.size
    ? `Lines are means${DATA.keys.length ? ` by ${DATA.keys.join(", ")}` : ""}, and bands one standard deviation, over the trials that reached each step.`
    : "There are no curves: a report draws them for up to 16 values, from the trials that finished.";
}

showHeading(
  DATA.model ? `Sweep of ${DATA.model}` : "Sweep",
  [
    ["varied", DATA.keys.join(", ") || "only the seed"],
    ["values", number(variants.length)],
    ["trials finished", number(sum(variants.map((variant) => variant.trials)))],
  ],
  DATA.warnings,
);
byId("config").textContent = DATA.config;
showTable();
showFinals();
showCurves();
