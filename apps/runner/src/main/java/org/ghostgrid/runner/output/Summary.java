package org.ghostgrid.runner.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.cluster.launch.Launcher.LaunchResult;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.Counters;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Config;

/** The content of {@code summary.json}. */
public final class Summary {

  private static final Pattern FINAL =
      Pattern.compile("summary\\.json|(agents|(links|layer)-.*(?<!-\\d{1,18}))\\.(csv|asc)");

  private Summary() {}

  /** Whether the run has finished, and no power cut has taken the content of its last files. */
  static boolean isIn(Path folder) {
    File[] last = folder.toFile().listFiles((parent, name) -> FINAL.matcher(name).matches());
    return Files.exists(folder.resolve(ResultWriter.SUMMARY))
        && (last == null || Stream.of(last).map(File::toPath).noneMatch(DiskSync::isBlank));
  }

  /** Empty if the run in the folder has not finished. */
  public static Optional<LaunchResult> read(Path folder) {
    Path file = folder.resolve(ResultWriter.SUMMARY);
    if (!isIn(folder)) {
      return Optional.empty();
    }
    try {
      StoredJson json = StoredJson.read(file);
      long steps = Numbers.digits(json.text("steps"));
      if (steps < 0 || !json.text("digest").matches("[0-9a-f]{32}")) {
        throw unreadable(file, "it has no digest and steps");
      }
      return Optional.of(new LaunchResult(json.text("digest"), steps));
    } catch (BadInput e) {
      throw unreadable(file, e.getMessage());
    } catch (IOException e) {
      throw unreadable(file, Wording.reason(e));
    }
  }

  private static RunFailure unreadable(Path file, String why) {
    return RunFailure.input("cannot read " + file + ": " + why);
  }

  /** What the counters show that the user should know of. */
  public static List<String> warnings(Outcome outcome) {
    List<String> warnings = new ArrayList<>();
    looseEffects(outcome).ifPresent(warnings::add);
    Counters totals = outcome.counters();
    dropped(totals.get(Counter.DROPPED_REQUESTS), "request").ifPresent(warnings::add);
    dropped(totals.get(Counter.DROPPED_MESSAGES), "message").ifPresent(warnings::add);
    dropped(totals.get(Counter.DROPPED_LINKS), "link").ifPresent(warnings::add);
    warnings.addAll(outcome.remarks());
    return warnings;
  }

  private static Optional<String> dropped(long count, String noun) {
    return count == 0
        ? Optional.empty()
        : Optional.of(Wording.count(count, noun) + " reached nobody, since the agent had died");
  }

  /** What a loose clock or loose writes did to the run, if anything was counted. */
  private static Optional<String> looseEffects(Outcome outcome) {
    Counters totals = outcome.counters();
    List<String> effects = new ArrayList<>();
    if (totals.get(Counter.INVALID_STEP_INTERACTIONS) > 0) {
      effects.add(
          Wording.count(totals.get(Counter.INVALID_STEP_INTERACTIONS), "interaction")
              + " between agents at different steps");
    }
    if (totals.get(Counter.LOST_WRITES) > 0) {
      effects.add(Wording.count(totals.get(Counter.LOST_WRITES), "lost write"));
    }
    if (totals.get(Counter.INCOHERENT_ANSWERS) > 0) {
      effects.add(
          Wording.count(totals.get(Counter.INCOHERENT_ANSWERS), "answer")
              + " that the owner would not have given");
    }
    return effects.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "this run had "
                + String.join(" and ", effects)
                + "; with clock = strong and writes = agreed there are none");
  }

  static StoredJson of(Config config, Outcome outcome) {
    return new StoredJson()
        .put("model", config.model().name())
        .put("digest", outcome.digest())
        .put("steps", outcome.steps())
        .put("peers", config.layout().peers())
        .put("agentSteps", outcome.agentSteps())
        .put(
            "cellSteps",
            outcome.steps()
                * config.plan().layers().stream().mapToLong(layer -> layer.grid().cells()).sum())
        .put("stepSeconds", outcome.stepSeconds())
        .put("counters", outcome.counters().byLabel());
  }
}
