package org.ghostgrid.runner.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ModelCatalog;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.config.Sources;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.start.HandshakeTerms;

/** Tells whether a folder already holds the end of a run. */
public final class Finished {
  /** What a run may change from one start to the next. */
  private static final Pattern LAYOUT =
      Pattern.compile("peers|(peer|distribution|balance)(\\..*)?");

  private Finished() {}

  /** Empty if it holds no ending, or that of another config or count of steps. */
  public static Optional<Ending> in(Path folder, Config config, ModelCatalog catalog) {
    return Summary.read(folder)
        .filter(summary -> terms(stored(folder, catalog)).equals(terms(config)))
        .map(summary -> new Ending(summary.digest(), summary.steps()));
  }

  private static Config stored(Path folder, ModelCatalog catalog) {
    return ConfigReader.read(
        new Sources(folder.resolve("config.properties"), List.of(), null, catalog, null),
        new Purpose(Purpose.Kind.CHECK, 0, Long.MAX_VALUE));
  }

  private static Map<String, String> terms(Config config) {
    Map<String, String> terms = HandshakeTerms.ofResults(config);
    terms.keySet().removeIf(LAYOUT.asMatchPredicate());
    return terms;
  }
}
