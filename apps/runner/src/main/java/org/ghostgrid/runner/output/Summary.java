package org.ghostgrid.runner.output;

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
import org.ghostgrid.runner.text.Words;

/** The content of {@code summary.json}. */
public final class Summary {
  /** The version of the whole output folder. Raise it when a reader of the old one would err. */
  private static final int FORMAT = 1;

  /** What a finished run came to. */
  public record Ending(String digest, long steps) {}

  private Summary() {}

  /** Empty if the run in the folder has not finished. */
  public static Optional<Ending> read(Path folder) {
    Path file = folder.resolve(Results.SUMMARY);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      String digest = "";
      long steps = -1;
      while (json.nextValue() != null) {
        if ("digest".equals(json.currentName())) {
          digest = json.getText();
        } else if ("steps".equals(json.currentName())) {
          steps = json.getValueAsLong(-1);
        }
      }
      if (steps >= 0 && digest.matches("[0-9a-f]{32}")) {
        return Optional.of(new Ending(digest, steps));
      }
      throw unreadable(file, "it has no digest and steps");
    } catch (JacksonException e) {
      throw unreadable(file, "it is not JSON");
    } catch (IOException e) {
      throw unreadable(file, Words.reason(e));
    }
  }

  private static RunFailure unreadable(Path file, String why) {
    return new RunFailure(RunFailure.Blame.INPUT, "cannot read " + file + ": " + why);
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
          Words.count(totals.invalidStepInteractions(), "interaction")
              + " between agents at different steps");
    }
    if (totals.lostWrites() > 0) {
      effects.add(Words.count(totals.lostWrites(), "lost write"));
    }
    if (totals.incoherentAnswers() > 0) {
      effects.add(
          Words.count(totals.incoherentAnswers(), "answer")
              + " that the owner would not have given");
    }
    return effects.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "this run had "
                + String.join(" and ", effects)
                + "; with clock = strong and writes = agreed there are none");
  }

  static void write(Config config, Outcome outcome, Writer out) throws IOException {
    Separators spacing =
        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.setPrettyPrinter(new DefaultPrettyPrinter(spacing));
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      json.writeStringField("model", config.model().name());
      json.writeStringField("digest", outcome.digest());
      json.writeNumberField("steps", outcome.steps());
      json.writeNumberField("peers", config.layout().peers());
      json.writeNumberField("agentSteps", outcome.agentSteps());
      json.writeNumberField("stepSeconds", outcome.stepSeconds());
      json.writeObjectFieldStart("counters");
      for (Map.Entry<String, Long> counter : counters(outcome).entrySet()) {
        json.writeNumberField(counter.getKey(), counter.getValue());
      }
      json.writeEndObject();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }
}
