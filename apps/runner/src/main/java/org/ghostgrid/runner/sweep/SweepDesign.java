package org.ghostgrid.runner.sweep;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.runner.checkpoint.TermChanges;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.output.StoredJson;
import org.ghostgrid.runner.run.RunTerms;

/** A grid whose every variant has been read as a config, before any is run. */
public final class SweepDesign {
  private final ParameterGrid grid;
  private final Function<Map<String, String>, Config> reader;
  private final Map<String, String> hashes = new HashMap<>();
  private final Map<Variant, RunFailure> refused = new LinkedHashMap<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final Variant sample;
  private final Config first;
  private final List<Trial> trials;
  private int threads = 1;
  private double bytes;

  /** Throws the first variant's {@link RunFailure} if none can run. */
  public SweepDesign(ParameterGrid grid, int seeds, Function<Map<String, String>, Config> reader) {
    this.grid = grid;
    this.reader = reader;
    grid.warnings().forEach(warning -> remarks.add("warning: " + warning));
    Config found = null;
    for (Variant variant : grid.variants()) {
      try {
        Config config = reader.apply(variant.values());
        found = found == null ? config : found;
        enter(variant, config);
      } catch (RunFailure failure) {
        refused.put(variant, failure);
      }
    }
    if (found == null) {
      throw refused.values().iterator().next();
    }
    first = found;
    sample =
        grid.variants().stream().filter(one -> !refused.containsKey(one)).findFirst().orElseThrow();
    trials = grid.trials(first.settings().seed(), seeds);
  }

  /** The config of the first variant that has one. */
  public Config first() {
    return first;
  }

  /** The configs' notes and warnings, each once. */
  public Set<String> remarks() {
    return remarks;
  }

  /** The files that any trial reads. */
  public Set<Path> files() {
    return files;
  }

  /** How many trials a host can run at once, by its cores and its memory. */
  int room(int cores, long hostBytes) {
    // Twice the estimate, which leaves out births, and a JVM's own needs.
    double each = 2 * bytes + (256 << 20);
    return (int) Math.max(1, Math.min(Math.floorDiv(cores, threads), hostBytes / each));
  }

  public List<String> keys() {
    return grid.keys();
  }

  OtherColumns others() {
    return grid.others();
  }

  List<Trial> trials() {
    return trials;
  }

  Optional<RunFailure> refusalOf(Variant variant) {
    return Optional.ofNullable(refused.get(variant));
  }

  StoredJson description() {
    return new StoredJson()
        .put("model", first.model().name())
        .put("sample", sample.values())
        .put("terms", terms(first));
  }

  /** Why trials that were run as described cannot stand beside this design's, if they cannot. */
  Optional<String> conflictWith(StoredJson described) {
    Map<String, String> values = described.group("sample");
    if (!values.keySet().equals(Set.copyOf(grid.keys()))) {
      return Optional.of(
          "its trials vary "
              + (values.isEmpty() ? "no key" : String.join(" and ", values.keySet())));
    }
    Map<String, String> then = described.group("terms");
    Map<String, String> now;
    try {
      now = terms(reader.apply(values));
    } catch (RunFailure e) {
      return Optional.of("its trials' values no longer make a config: " + e.getMessage());
    }
    return TermChanges.differing(then, now).stream()
        .findFirst()
        .map(
            key ->
                "%s was %s for its trials, and is now %s"
                    .formatted(
                        key, TermChanges.show(then.get(key)), TermChanges.show(now.get(key))));
  }

  /** The same for one trial, whose variant may have files of its own. */
  Optional<String> conflictWith(TrialResult result) {
    return Optional.ofNullable(hashes.get(result.trial().variant().stem()))
        .filter(hash -> !hash.equals(result.terms()))
        .map(hash -> "the input of its trial " + result.trial() + " has changed");
  }

  static String hashOf(Config config) {
    return Sha256.of(new TreeMap<>(terms(config)).toString());
  }

  private void enter(Variant variant, Config config) {
    grid.others().checkAgainst(config.plan());
    hashes.put(variant.stem(), hashOf(config));
    config.notes().forEach(note -> remarks.add("note: " + note));
    config.warnings().forEach(warning -> remarks.add("warning: " + warning));
    config.inputs().files().forEach(file -> files.add(file.path()));
    threads = Math.max(threads, config.settings().threads().orElse(0) * config.layout().peers());
    bytes = Math.max(bytes, config.memory().totalBytes());
  }

  private static Map<String, String> terms(Config config) {
    Map<String, String> terms = RunTerms.ofResults(config);
    terms.remove("seed");
    return terms;
  }
}
