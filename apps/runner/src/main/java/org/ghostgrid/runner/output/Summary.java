package org.ghostgrid.runner.output;

import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.BadInput;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.formats.text.Wording;

/** The content of {@code summary.json}. */
public final class Summary {
  

  /** What a finished run came to. */
  public record Ending(String digest, long steps) {}

  private Summary() {}

  /** Empty if the run in the folder has not finished. */
  public static Optional<Ending> read(Path folder) {
    Path file = folder.resolve(ResultWriter.SUMMARY);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
  StoredJson json = StoredJson.read(file);
  long steps = Numbers.digits(json.text("steps"));
  if (steps < 0 || !json.text("digest").matches("[0-9a-f]{32}")) { throw unreadable(file, "it has no digest and steps"); }
  return Optional.of(new Ending(json.text("digest"), steps));
} catch (BadInput e) { throw unreadable(file, e.getMessage()); } catch (IOException e) {
      throw unreadable(file, Wording.reason(e));
    }
  }

  private static RunFailure unreadable(Path file, String why) {
    return RunFailure.input("cannot read " + file + ": " + why);
  }

  public static Map<String, Long> counters(Outcome outcome) {
    Outcome.Counters totals = outcome.counters();
    Map<String, Long> counters = new LinkedHashMap<>();
    counters.put("migrations", totals.migrations());
    counters.put("externalInteractions", totals.externalInteractions());
    counters.put("invalidStepInteractions", totals.invalidStepInteractions());
    counters.put("lostWrites", totals.lostWrites());
    counters.put("bytesSent", totals.bytesSent());
    counters.put("maxStepSpread", totals.maxStepSpread());
    counters.put("incoherentAnswers", totals.incoherentAnswers());
    counters.put("droppedMessages", totals.droppedMessages());
    counters.put("undeliveredMessages", totals.undeliveredMessages());
    return Collections.unmodifiableMap(counters);
  }

  /** What a loose clock or loose writes did to the run, if anything was counted. */
  public static Optional<String> looseEffects(Outcome outcome) {
    Outcome.Counters totals = outcome.counters();
    List<String> effects = new ArrayList<>();
    if (totals.invalidStepInteractions() > 0) {
      effects.add(
          Wording.count(totals.invalidStepInteractions(), "interaction")
              + " between agents at different steps");
    }
    if (totals.lostWrites() > 0) {
      effects.add(Wording.count(totals.lostWrites(), "lost write"));
    }
    if (totals.incoherentAnswers() > 0) {
      effects.add(
          Wording.count(totals.incoherentAnswers(), "answer")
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
 return new StoredJson().put("model", config.model().name()).put("digest", outcome.digest()).put("steps", outcome.steps()).put("peers", config.layout().peers()).put("agentSteps", outcome.agentSteps()).put("stepSeconds", outcome.stepSeconds()).put("counters", counters(outcome)); }
}
