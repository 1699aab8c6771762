package org.ghostgrid.runner.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.runner.config.Config;

/** The content of {@code summary.json}. */
public final class Summary {
  /** The version of the whole output folder. Raise it when a reader of the old one would err. */
  private static final int FORMAT = 1;

  private Summary() {}

  public static Map<String, Long> counters(Outcome outcome) {
    Outcome.Counters totals = outcome.counters();
    Map<String, Long> counters = new LinkedHashMap<>();
    counters.put("migrations", totals.migrations());
    counters.put("externalInteractions", totals.externalInteractions());
    counters.put("invalidStepInteractions", totals.invalidStepInteractions());
    counters.put("lostWrites", totals.lostWrites());
    counters.put("bytesSent", totals.bytesSent());
    counters.put("maxStepSpread", totals.maxStepSpread());
    return Collections.unmodifiableMap(counters);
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
