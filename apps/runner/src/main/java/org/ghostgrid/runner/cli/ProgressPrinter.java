package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.run.RunListener;
import org.jspecify.annotations.Nullable;

/** Shows how a run is going: on a terminal as one changing line, elsewhere as a few plain ones. */
final class ProgressPrinter implements RunListener, AutoCloseable {
  private static final long TERMINAL_GAP_NS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long PLAIN_GAP_NS = TimeUnit.SECONDS.toNanos(10);

  private final PrintWriter err;
  private final PrintWriter always;
  private final long steps;
  private final boolean inPlace;
  private final LongSupplier clockNs;
  private @Nullable Path folder;
  private @Nullable StepReport unshown;
  private long firstStep = -1;
  private long startNs;
  private long latestNs;
  private long shownNs;
  private int width;
  private boolean closed;

  /** The second writer is for what a quiet run shows too. */
  ProgressPrinter(
      PrintWriter err, PrintWriter always, long steps, boolean inPlace, LongSupplier clockNs) {
    this.err = err;
    this.always = always;
    this.steps = steps;
    this.inPlace = inPlace;
    this.clockNs = clockNs;
  }

  void note(String line) {
    err.println(line);
    err.flush();
  }

  @Override
  public synchronized void tell(String line) {
    if (width > 0) {
      width = 0;
      note("");
    }
    always.println(line);
    always.flush();
  }

  @Override
  public void logging(Path file) {
    note("logging to " + file);
  }

  @Override
  public synchronized void started(Optional<Path> results) {
    folder = results.orElse(null);
    note(
        folder == null
            ? "all peers have joined; peer 0 shows the progress"
            : "writing to " + folder);
  }

  @Override
  public synchronized void foundFinished(Path results, long lastStep) {
    folder = results;
    note("this run has finished, at step " + lastStep);
  }

  @Override
  public synchronized void step(StepReport report) {
    if (closed) {
      return;
    }
    latestNs = clockNs.getAsLong();
    unshown = report;
    // A resumed run does not start at 0.
    if (firstStep < 0) {
      firstStep = report.step();
      startNs = latestNs;
    }
    if (report.step() == firstStep
        || latestNs - shownNs >= (inPlace ? TERMINAL_GAP_NS : PLAIN_GAP_NS)) {
      show(report, true);
    }
  }

  /** Shows the last step reached, and leaves the cursor on a line of its own. */
  @Override
  public synchronized void close() {
    closed = true;
    if (unshown != null) {
      show(unshown, false);
    }
    if (width > 0) {
      width = 0;
      note("");
    }
  }

  /** What a finished run prints on standard output, quiet or not. */
  synchronized void printEnding(Outcome outcome, PrintWriter out) {
    if (outcome.steps() < steps) {
      note("the model stopped the run at step " + outcome.steps());
    }
    out.println("digest " + outcome.digest());
    if (folder != null) {
      out.println("results in " + folder);
      out.flush();
      if (Files.exists(folder.resolve("report.html"))) {
        note("to see them, open " + folder.resolve("report.html"));
      }
    }
  }

  private void show(StepReport report, boolean goesOn) {
    String line =
        Wording.format(
            "step %d/%d, %s", report.step(), steps, Wording.count(report.agents(), "agent"));
    if (report.step() > firstStep && latestNs > startNs) {
      double rate = (report.step() - firstStep) * 1e9 / (latestNs - startNs);
      line += Wording.format(rate < 1 ? ", %.2g steps/s" : ", %.1f steps/s", rate);
      if (goesOn && report.step() < steps) {
        line += ", " + time((steps - report.step()) / rate) + " left";
      }
    }
    if (inPlace) {
      err.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
      err.flush();
      width = line.length();
    } else {
      note(line);
    }
    shownNs = latestNs;
    unshown = null;
  }

  private static String time(double exact) {
    long seconds = (long) Math.ceil(exact);
    if (seconds < 60) {
      return seconds + " s";
    }
    return seconds < 3600
        ? seconds / 60 + " min " + seconds % 60 + " s"
        : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
  }
}
