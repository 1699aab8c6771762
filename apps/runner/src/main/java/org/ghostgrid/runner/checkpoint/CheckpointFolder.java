package org.ghostgrid.runner.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.Manifest.TableOffsets;
import org.ghostgrid.runner.config.Config;
import org.jspecify.annotations.Nullable;

/** The checkpoints of an output folder, as peer 0 looks after them. */
public final class CheckpointFolder {
  /** A checkpoint that has passed every check. */
  record Chosen(StoredCheckpoint stored, Manifest manifest) {}

  private final Path results;
  private final Map<String, String> terms = new LinkedHashMap<>();
  private final Consumer<String> notes;
  private @Nullable Chosen chosen;
  private @Nullable StoredCheckpoint latest;

  /** The terms are what defines this run: its keys, the hashes of its inputs, and its schemas. */
  public CheckpointFolder(Path results, Map<String, String> terms, Consumer<String> notes) {
    this.results = results;
    this.notes = notes;
    terms.forEach((key, value) -> this.terms.put(Wording.printable(key), Wording.printable(value)));
  }

  /** The step of the newest checkpoint that was completed, whether or not it is still whole. */
  public static OptionalLong newestStep(Path results) throws IOException {
    return StoredCheckpoint.in(results).stream()
        .filter(StoredCheckpoint::isComplete)
        .mapToLong(StoredCheckpoint::step)
        .findFirst();
  }

  /** What defined the run at its newest checkpoint that is whole. */
  public static Optional<Map<String, String>> savedTerms(Path results) throws IOException {
    for (StoredCheckpoint stored : StoredCheckpoint.in(results)) {
      try {
        return Optional.of(stored.verify().terms());
      } catch (DamagedCheckpoint e) {
        // Resuming says why it passes this one over.
      }
    }
    return Optional.empty();
  }

  /**
   * Chooses the newest good checkpoint, and changes nothing. Empty if none was ever completed.
   *
   * @param series the table that the checkpoint must have saved the start of, if it is there at all
   * @throws RunFailure if all are damaged, or the run is not the one that was saved
   */
  public Optional<Manifest> choose(Config config, Path series) {
    List<String> passedOver = new ArrayList<>();
    try {
      List<StoredCheckpoint> all = StoredCheckpoint.in(results);
      for (StoredCheckpoint stored : all) {
        try {
          Manifest manifest = stored.verify();
          checkSeries(series, manifest.offsets().series());
          return Optional.of(adopt(new Chosen(stored, manifest), config, passedOver));
        } catch (DamagedCheckpoint e) {
          passedOver.add(
              "the checkpoint of step " + stored.step() + " cannot be used: " + e.getMessage());
        }
      }
      if (all.stream().anyMatch(StoredCheckpoint::isComplete)) {
        throw refusal("it has no good checkpoint\n  " + String.join("\n  ", passedOver));
      }
      return Optional.empty();
    } catch (IOException e) {
      // This may pass, so it is no reason to give up a checkpoint.
      throw refusal("its checkpoints cannot be read: " + Wording.reason(e));
    }
  }

  private static void checkSeries(Path series, FileChecksum saved)
      throws DamagedCheckpoint, IOException {
    if (Files.exists(series)
        && !(Files.isRegularFile(series) && FileChecksum.of(series, saved.bytes()).equals(saved))) {
      throw new DamagedCheckpoint(
          series.getFileName()
              + " has been changed; put the original back, or move it away to get only the rows to come");
    }
  }

  private Manifest adopt(Chosen good, Config config, List<String> passedOver) {
    RunTotals totals = good.manifest.totals();
    List<String> changes = TermChanges.between(good.manifest.terms(), terms);
    if (!changes.isEmpty()) {
      throw refusal("this is not the run that was saved\n  " + String.join("\n  ", changes));
    }
    if (totals.counts().size() != config.plan().species().size()
        || totals.sums().size() != config.plan().sums().size() + config.plan().statistics()) {
      throw refusal("the census in " + good.stored.manifest() + " is not this model's");
    }
    if (totals.step() > config.settings().steps()) {
      throw refusal(
          "it has come to step %d, past the %s asked for"
              .formatted(totals.step(), Wording.count(config.settings().steps(), "step")));
    }
    passedOver.forEach(why -> notes.accept("warning: " + why + "; falling back"));
    if (TermChanges.codeDiffers(good.manifest.terms(), terms)) {
      notes.accept(
          "warning: the model's compiled code is not that of the checkpoint; if its rules changed, no unbroken run will repeat this one");
    }
    notes.accept("resuming from the checkpoint of step " + totals.step());
    chosen = good;
    latest = good.stored;
    return good.manifest;
  }

  /** Deletes the checkpoints that were passed over, whose steps are to be run again. */
  public void forgetLater() {
    prune(all -> all.stream().takeWhile(stored -> !stored.equals(latest)));
  }

  Path results() {
    return results;
  }

  Optional<Chosen> chosen() {
    return Optional.ofNullable(chosen);
  }

  /** Whether agents were dealt out in the same way when the chosen checkpoint was saved. */
  boolean dealsAlike() {
    return chosen != null && TermChanges.dealAlike(chosen.manifest.terms(), terms);
  }

  /** Makes a checkpoint count, and keeps only it and the one before. */
  void seal(
      StoredCheckpoint stored, RunTotals totals, List<FileChecksum> parts, TableOffsets offsets)
      throws IOException {
    stored.seal(new Manifest(totals, parts, offsets, terms).encode());
    StoredCheckpoint before = latest;
    latest = stored;
    prune(all -> all.stream().filter(other -> !other.equals(stored) && !other.equals(before)));
  }

  /** Takes back a checkpoint that was not completed, and with it the room that it took. */
  void abandon(StoredCheckpoint stored) {
    prune(all -> Stream.of(stored));
  }

  /** Abandons a checkpoint that could not be written, and says what is left. */
  RunFailure giveUp(StoredCheckpoint stored, String why) {
    abandon(stored);
    String left =
        latest == null
            ? "there is no checkpoint yet"
            : "the checkpoint of step " + latest.step() + " is kept, and can be resumed";
    return RunFailure.peer(why + "; " + left);
  }

  private void prune(Function<List<StoredCheckpoint>, Stream<StoredCheckpoint>> which) {
    try {
      for (StoredCheckpoint stored : which.apply(StoredCheckpoint.in(results)).toList()) {
        stored.delete();
      }
    } catch (IOException e) {
      notes.accept(
          "warning: cannot delete an old checkpoint in " + results + ": " + Wording.reason(e));
    }
  }

  private RunFailure refusal(String why) {
    return RunFailure.input("cannot resume " + results + ": " + why);
  }
}
