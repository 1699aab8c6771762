package org.ghostgrid.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostgrid.cluster.launch.Launcher.LaunchResult;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.ModelCatalog;
import org.ghostgrid.runner.output.StoredConfig;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.run.RunTerms;

/** Tells whether a folder already holds the end of a run. */
public final class FinishedRun {
  /** What a run may change from one start to the next. */
  private static final Pattern LAYOUT =
      Pattern.compile("peers|(peer|distribution|balance)(\\..*)?");

  private FinishedRun() {}

  /** Empty if it holds no ending, or that of another config or count of steps. */
  public static Optional<LaunchResult> in(Path folder, Config config, ModelCatalog catalog) {
    return Summary.read(folder)
        .filter(summary -> terms(stored(folder, catalog)).equals(terms(config)));
  }

  private static Config stored(Path folder, ModelCatalog catalog) {
    return ConfigReader.read(
        new ConfigSources(
            StoredConfig.restoredIn(folder, note -> {}), List.of(), null, catalog, null),
        new ConfigUse(ConfigUse.Kind.CHECK, 0, Long.MAX_VALUE));
  }

  private static Map<String, String> terms(Config config) {
    Map<String, String> terms = RunTerms.ofResults(config);
    terms.keySet().removeIf(LAYOUT.asMatchPredicate());
    return terms;
  }
}
