package org.ghostgrid.runner.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ghostgrid.cluster.process.LauncherConnection;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.runner.checkpoint.SaveSchedule;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.output.OutputTables;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.run.Run;

/**
 * A worker's side of a sweep. It runs trials one after another, and ends at the first that fails,
 * which may have left threads or garbage behind.
 *
 * <pre>
 * worker                                     sweep
 *   ready                            ----&gt;
 *                                    &lt;----   trial FOLDER KEY VALUE KEY VALUE ...
 *   done DIGEST STEPS TERMS NAME VALUE ...  ----&gt;
 * </pre>
 */
public final class TrialRunner {
  /** The hidden command that runs one. */
  public static final String COMMAND = "sweep-worker";

  static final String READY = "ready";
  static final String DONE = "done";

  private TrialRunner() {}

  /** Returns only by throwing; the JVM halts when the sweep has no more for it. */
  public static void serve(
      LauncherConnection launcher, Function<Map<String, String>, Config> reader) {
    launcher.send(List.of(READY));
    while (true) {
      List<String> order = launcher.receive();
      launcher.send(run(reader.apply(pairs(order, 2)), Path.of(order.get(1))));
    }
  }

  static List<String> order(Trial trial, Path folder) {
    List<String> words = new ArrayList<>(List.of("trial", folder.toAbsolutePath().toString()));
    trial.variant().values().forEach((key, value) -> words.addAll(List.of(key, value)));
    words.addAll(List.of("seed", Long.toString(trial.seed())));
    return words;
  }

  static TrialResult result(Trial trial, List<String> done) {
    return new TrialResult(trial, done.get(1), done.get(2), pairs(done, 4), done.get(3), null);
  }

  private static List<String> run(Config config, Path folder) {
    StepReport[] last = new StepReport[1];
    // A trial that is cut short starts again, so a checkpoint would serve nothing.
    Outcome outcome =
        new Run(config, OutputFolder.at(folder), report -> last[0] = report)
            .savedBy(SaveSchedule.never())
            .allPeers();
    Summary.warnings(outcome).forEach(warning -> System.err.println("warning: " + warning));
    List<String> words =
        new ArrayList<>(
            List.of(
                DONE,
                outcome.digest(),
                Long.toString(outcome.steps()),
                SweepDesign.hashOf(config)));
    Iterator<String> names = OutputTables.seriesColumns(config.plan()).listIterator(1);
    last[0].counts().forEach(count -> words.addAll(List.of(names.next(), count.toString())));
    last[0]
        .observations()
        .forEach(value -> words.addAll(List.of(names.next(), Numbers.print(value))));
    return words;
  }

  private static Map<String, String> pairs(List<String> words, int from) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (int word = from; word + 1 < words.size(); word += 2) {
      pairs.put(words.get(word), words.get(word + 1));
    }
    return pairs;
  }
}
