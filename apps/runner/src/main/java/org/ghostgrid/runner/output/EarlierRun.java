package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ghostgrid.cluster.launch.Launcher.LaunchResult;
import org.ghostgrid.core.report.Counters;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.TermChanges;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.InputFile;
import org.jspecify.annotations.Nullable;

/** The run that a folder holds, as its stored config tells, beside one that would go on there. */
public final class EarlierRun {
  private static final String CONTENT = "content of ";

  private final Path folder;
  private final Config config;
  private final Map<String, String> terms;
  private final StoredConfig stored;

  EarlierRun(Path folder, Config config, Map<String, String> terms) throws IOException {
    this.folder = folder;
    this.config = config;
    this.terms = terms;
    stored = StoredConfig.in(folder);
  }

  /** Empty unless the folder holds the end of this very run, with the results that it asks for. */
  public static Optional<Outcome> ending(Path folder, Config config, Map<String, String> terms) {
    try {
      Optional<LaunchResult> end = Summary.read(folder);
      return end.isPresent() && new EarlierRun(folder, config, terms).endsAlike(end.get().steps())
          ? Optional.of(outcome(end.get(), StoredJson.read(folder.resolve(ResultWriter.SUMMARY))))
          : Optional.empty();
    } catch (IOException e) {
      throw OutputFolder.refusal(folder, Wording.reason(e));
    }
  }

  private static Outcome outcome(LaunchResult end, StoredJson summary) {
    Map<?, ?> counters =
        summary.fields().get("counters") instanceof Map<?, ?> found ? found : Map.of();
    return new Outcome(
        end.digest(),
        end.steps(),
        number(summary.fields().get("agentSteps")).longValue(),
        number(summary.fields().get("stepSeconds")).doubleValue(),
        Counters.of(counter -> number(counters.get(counter.label())).longValue()),
        List.of());
  }

  private static Number number(@Nullable Object field) {
    return field instanceof Number number ? number : 0;
  }

  private boolean endsAlike(long lastStep) throws IOException {
    Fingerprint then = stored.fingerprint().orElseGet(() -> Fingerprint.of(stored.keys()));
    long steps = config.settings().steps();
    boolean modelStopped = lastStep < then.steps();
    return !stored.keys().isEmpty()
        && (steps == lastStep || (modelStopped && steps > lastStep))
        && then.results().equals(Fingerprint.of(terms).results())
        && differences().isEmpty()
        && !codeDiffers();
  }

  /** None if the config is lost. */
  Map<String, String> keys() {
    return stored.keys();
  }

  /** Of a compiled model, a folder without a fingerprint cannot tell. */
  boolean codeDiffers() throws IOException {
    if (stored.fingerprint().isPresent()) {
      return !stored.fingerprint().get().code().equals(Fingerprint.of(terms).code());
    }
    Path source = folder.resolve(config.model().name());
    return Files.isRegularFile(source) && !Sha256.of(source).equals(terms.get(TermChanges.CODE));
  }

  /** Why the two are not one run. A mended rule makes no other run. */
  List<String> differences() throws IOException {
    Optional<Boolean> same =
        stored.fingerprint().map(then -> then.run().equals(Fingerprint.of(terms).run()));
    if (same.orElse(false)) {
      return List.of();
    }
    if (!stored.keys().isEmpty()) {
      List<String> keys =
          same.isEmpty()
              ? TermChanges.sinceFirstFormat(storedTerms(), wantedTerms())
              : TermChanges.between(storedTerms(), wantedTerms());
      if (!keys.isEmpty()) {
        return keys;
      }
    }
    if (same.isPresent()) {
      return List.of(
          "the model has other species, records or stages, or "
              + StoredConfig.NAME
              + " was edited");
    }
    Path series = folder.resolve(ResultWriter.SERIES);
    return !Files.isRegularFile(series)
            || DiskSync.isBlank(series)
            || FolderState.startsWith(series, OutputTables.seriesHeader(config.plan()))
        ? List.of()
        : List.of("its " + ResultWriter.SERIES + " has other columns");
  }

  /** Its keys, and the hashes of the copies that they name. */
  private Map<String, String> storedTerms() throws IOException {
    Map<String, String> all = new LinkedHashMap<>(stored.keys());
    Set<String> names = Set.copyOf(OutputFolder.namesIn(folder));
    for (Map.Entry<String, String> key : stored.keys().entrySet()) {
      if (!key.getKey().equals("model")
          && names.contains(key.getValue())
          && Files.isRegularFile(folder.resolve(key.getValue()))) {
        all.put(CONTENT + key.getKey(), Sha256.of(folder.resolve(key.getValue())));
      }
    }
    return all;
  }

  private Map<String, String> wantedTerms() throws IOException {
    Map<String, String> all = StoredConfig.keysOf(config);
    for (InputFile file : config.inputs().files()) {
      if (!file.key().equals("model")) {
        all.put(CONTENT + file.key(), Sha256.of(file.path()));
      }
    }
    return all;
  }
}
