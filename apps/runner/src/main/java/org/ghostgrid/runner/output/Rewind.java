package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.cluster.launch.Launcher.LaunchResult;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.CheckpointFolder;
import org.ghostgrid.runner.checkpoint.Manifest;
import org.ghostgrid.runner.checkpoint.TermChanges;
import org.ghostgrid.runner.config.Config;

/**
 * Takes a folder back to its checkpoint, or to the start, for its run to go on. It first makes sure
 * that it is the same run and that the results so far are whole, and what it refuses it leaves as
 * it was.
 */
final class Rewind {
  private static final Pattern DRAFT_OF_PARTS =
      Pattern.compile(".*\\.(shared|parquet)\\.[0-9a-f]{8}\\.part");

  private final Config config;
  private final Path folder;
  private final CheckpointFolder checkpoints;
  private final EarlierRun earlier;
  private final StateFiles states;
  private final Map<String, String> keys;

  Rewind(Config config, Map<String, String> terms, Path folder, CheckpointFolder checkpoints)
      throws IOException {
    this.config = config;
    this.folder = folder;
    this.checkpoints = checkpoints;
    earlier = new EarlierRun(folder, config, terms);
    states = new StateFiles(config.plan());
    keys = StoredConfig.keysOf(config);
  }

  /** Returns the step of the checkpoint, or -1. */
  long run(Consumer<String> notes) throws IOException {
    FolderState state = FolderState.of(folder);
    if (state == FolderState.FOREIGN) {
      throw OutputFolder.refusal(folder, "it is not the output folder of a run");
    }
    if (FolderState.savedStep(folder).isEmpty()) {
      requireSameRun();
    }
    if (state == FolderState.FINISHED) {
      requireFurther();
    }
    Optional<Manifest> from = checkpoints.choose(config);
    long step = from.map(Manifest::step).orElse(-1L);
    List<Map<String, String>> tries = new ArrayList<>();
    from.ifPresent(manifest -> tries.add(manifest.terms()));
    // A try that has lost its config to a power cut is taken to have had this one.
    if (Files.exists(folder.resolve(StoredConfig.NAME))) {
      tries.add(earlier.keys().isEmpty() ? keys : earlier.keys());
    }
    if (!tries.isEmpty()) {
      requireSameTables(tries.get(0), step);
    }
    if (from.isPresent()) {
      new SavedOutputs(config, folder, from.get(), checkpoints.written()).requireWhole();
    }
    List<String> stale = staleAfter(step, tries);

    if (from.isEmpty() && state == FolderState.UNSAVED) {
      notes.accept("there is no checkpoint in " + folder + "; starting from step 0");
    }
    checkpoints.goBackToChosen();
    // The summary goes first, since it is what says that the others are final.
    Files.deleteIfExists(folder.resolve(ResultWriter.SUMMARY));
    for (String name : stale) {
      PathUtils.delete(folder.resolve(name));
    }
    if (from.isPresent()) {
      keepSource(from.get());
    } else {
      Files.write(folder.resolve(ResultWriter.SERIES), new byte[0]);
    }
    return step;
  }

  /** For a folder with no checkpoint, which would say so itself. */
  private void requireSameRun() throws IOException {
    List<String> differences = earlier.differences();
    if (!differences.isEmpty()) {
      throw OutputFolder.refusal(
          folder, "it holds another run; name a new folder\n  " + String.join("\n  ", differences));
    }
    if (Files.exists(folder.resolve(StoredConfig.NAME))) {
      return;
    }
    // A run that ended before it wrote its config has left nothing but these.
    Map<String, Path> copies = ResultWriter.copiesOf(config);
    for (String name : OutputFolder.namesIn(folder)) {
      Path file = folder.resolve(name);
      Path original = copies.get(name);
      if (!(name.equals(ResultWriter.SERIES)
          || name.endsWith(WholeFile.DRAFT)
          || PeerLog.isLog(file)
          || FolderLock.isLock(file)
          || (original != null && Files.mismatch(original, file) < 0))) {
        throw OutputFolder.refusal(
            folder,
            "it holds " + Wording.quote(name) + ", which is not this run's; name a new folder");
      }
    }
  }

  private void requireFurther() throws IOException {
    long steps = Summary.read(folder).map(LaunchResult::steps).orElse(0L);
    if (FolderState.savedStep(folder).isEmpty()) {
      throw OutputFolder.refusal(
          folder,
          "its run has finished, and left no checkpoint to go further from; set checkpoint.every to a number in a new run");
    }
    if (config.settings().steps() < steps) {
      throw OutputFolder.refusal(folder, "its run has already gone further, to step " + steps);
    }
    if (config.settings().steps() == steps && earlier.codeDiffers()) {
      throw OutputFolder.refusal(
          folder,
          "its run has finished at step %d, with other code of the model; name a new folder, or ask for more steps"
              .formatted(steps));
    }
  }

  /** A table that began, ended or changed its form half way would have a hole. */
  private void requireSameTables(Map<String, String> before, long step) throws IOException {
    boolean hasTables =
        !new StepTables(config).names().isEmpty()
            || states.in(folder).stream().anyMatch(state -> state.step() <= step);
    Map<String, String> defaults = new LinkedHashMap<>();
    defaults.put("output.tables", "none");
    defaults.put("output.tables.every", "1");
    if (hasTables) {
      defaults.put("output.format", "csv");
    }
    defaults.forEach(
        (key, byDefault) -> {
          String then = before.getOrDefault(key, byDefault);
          String now = keys.getOrDefault(key, byDefault);
          if (!then.equals(now)) {
            throw SavedOutputs.refusal(
                folder,
                "%s was %s, and is now %s, which would leave its tables in pieces; keep it as it was, or run again in a new folder"
                    .formatted(key, Wording.quote(then), Wording.quote(now)));
          }
        });
  }

  /** The files in which earlier tries show a later state. Those that they did not write stay. */
  private List<String> staleAfter(long step, List<Map<String, String>> tries) throws IOException {
    List<String> stale =
        new ArrayList<>(
            OutputFolder.namesIn(folder).stream()
                .filter(DRAFT_OF_PARTS.asMatchPredicate())
                .toList());
    for (StateFiles.State state : states.in(folder)) {
      if (state.step() <= step) {
        continue;
      }
      if (tries.stream().anyMatch(state::isWrittenUnder)) {
        stale.add(state.name());
      } else if (state.isWrittenUnder(keys)) {
        throw SavedOutputs.refusal(
            folder, state.name() + " is not this run's, and would be written over; move it away");
      }
    }
    return stale;
  }

  /** The copy of a model's source that a mended one is to replace made the steps so far. */
  private void keepSource(Manifest from) throws IOException {
    String name = config.model().name();
    Path mended = ResultWriter.copiesOf(config).get(name);
    Path copy = folder.resolve(name);
    if (mended != null
        && Files.isRegularFile(copy)
        && Files.mismatch(mended, copy) >= 0
        && Sha256.of(copy).equals(from.terms().get(TermChanges.CODE))) {
      Files.copy(
          copy,
          folder.resolve(name + ".until-step-" + from.step()),
          StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
