package org.ghostgrid.runner.checkpoint;

import java.io.IOException;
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
import org.ghostgrid.runner.config.Config;
import org.jspecify.annotations.Nullable;

/** The checkpoints of an output folder, as peer 0 looks after them. */
public final class CheckpointFolder {
  /** A checkpoint that has passed every check. */
  record Chosen(StoredCheckpoint stored, Manifest manifest) {}

  private final Path results;
  private final Map<String, String> terms = new LinkedHashMap<>();
  private final Consumer<String> notes;
  private final List<String> passedOver = new ArrayList<>();
  private final List<String> changes = new ArrayList<>();
  private WrittenFiles written = new WrittenFiles();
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

  /** That of the newest checkpoint that is whole. */
  public static Optional<Manifest> newestManifest(Path results) throws IOException {
    for (StoredCheckpoint stored : StoredCheckpoint.in(results)) {
      try {
        return Optional.of(stored.verify());
      } catch (DamagedCheckpoint e) {
        // Resuming says why it passes this one over.
      }
    }
    return Optional.empty();
  }

  /**
   * Chooses the newest good checkpoint, and changes nothing. Empty if none was ever completed.
   *
   * @throws RunFailure if all are damaged, or the run is not the one that was saved
   */
  public Optional<Manifest> choose(Config config) {
    try {
      List<StoredCheckpoint> all = StoredCheckpoint.in(results);
      for (StoredCheckpoint stored : all) {
        try {
          Manifest manifest = stored.verify();
          if (manifest.outputs() instanceof Manifest.Listed) {
            written = WrittenFiles.read(stored.outputs());
          }
          return Optional.of(accept(new Chosen(stored, manifest), config));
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

  private Manifest accept(Chosen good, Config config) {
    RunTotals totals = good.manifest.totals();
    List<String> differences =
        good.manifest.outputs() instanceof Manifest.TableOffsets
            ? TermChanges.sinceFirstFormat(good.manifest.terms(), terms)
            : TermChanges.between(good.manifest.terms(), terms);
    if (!differences.isEmpty()) {
      throw refusal("this is not the run that was saved\n  " + String.join("\n  ", differences));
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
    chosen = good;
    latest = good.stored;
    changes.addAll(good.manifest.changes());
    changes.addAll(TermChanges.sinceStep(totals.step(), good.manifest.terms(), terms));
    return good.manifest;
  }

  /** Says where the run goes on, and deletes the checkpoints whose steps are to be run again. */
  public void goBackToChosen() {
    if (chosen != null) {
      passedOver.forEach(why -> notes.accept("warning: " + why + "; falling back"));
      if (TermChanges.codeDiffers(chosen.manifest.terms(), terms)) {
        notes.accept(
            "warning: the model's compiled code is not that of the checkpoint; if its rules"
                + " changed, no unbroken run will repeat this one, and its folder will say so");
      }
      notes.accept("resuming from the checkpoint of step " + chosen.stored.step());
    }
    prune(all -> all.stream().takeWhile(stored -> !stored.equals(latest)));
  }

  /** The results up to the chosen checkpoint, to which those of the steps to come are added. */
  public WrittenFiles written() {
    return written;
  }

  /** What this and earlier resumptions have changed, so that no unbroken run may repeat it. */
  public List<String> changes() {
    return List.copyOf(changes);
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
  void seal(StoredCheckpoint stored, RunTotals totals, List<FileChecksum> parts)
      throws IOException {
    FileChecksum list = StoredCheckpoint.write(stored.outputs(), written::writeTo);
    stored.seal(new Manifest(totals, parts, new Manifest.Listed(list), changes, terms).encode());
    StoredCheckpoint before = latest;
    latest = stored;
    prune(all -> all.stream().filter(other -> !other.equals(stored) && !other.equals(before)));
  }

  /** Takes back a checkpoint that was not completed, and with it the room that it took. */
  void abandon(StoredCheckpoint stored) {
    prune(all -> all.stream().filter(stored::equals));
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

  /** Abandons a checkpoint that the run can do without. */
  void skip(StoredCheckpoint stored, String why) {
    abandon(stored);
    notes.accept(
        "warning: the run goes on without a checkpoint of step " + stored.step() + ": " + why);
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
