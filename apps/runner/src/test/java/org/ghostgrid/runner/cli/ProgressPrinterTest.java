package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.ghostgrid.core.report.StepReport;
import org.junit.jupiter.api.Test;

class ProgressPrinterTest {
  /** Takes half a second a step, in a run of 1,000. */
  private static String shown(boolean inPlace, int lastStep) {
    StringWriter text = new StringWriter();
    AtomicLong clockNs = new AtomicLong();
    try (ProgressPrinter progress =
        new ProgressPrinter(
            new PrintWriter(text), new PrintWriter(text), 1000, inPlace, clockNs::get)) {
      for (int step = 0; step <= lastStep; step++) {
        progress.step(new StepReport(step, List.of(1000L, 500L), List.of(), List.of()));
        clockNs.addAndGet(500_000_000);
      }
    }
    return text.toString();
  }

  @Test
  void aLogGetsOccasionalLines() {
    assertThat(shown(false, 25).lines())
        .containsExactly(
            "step 0/1000, 1,500 agents",
            "step 20/1000, 1,500 agents, 2.0 steps/s, 8 min 10 s left",
            "step 25/1000, 1,500 agents, 2.0 steps/s");
  }

  @Test
  void aTerminalGetsOneLine() {
    assertThat(shown(true, 3))
        .containsSubsequence("\rstep 0/", "\rstep 1/", "\rstep 3/")
        .containsOnlyOnce("\n")
        .endsWith("\n");
  }
}
