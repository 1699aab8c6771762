package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;

/** The files of an earlier try that show a later state than the run is going on from. */
final class Leftovers {
  private Leftovers() {}

  /** The summary goes first, since it is what says that the others are final. */
  static void delete(Path folder, Plan plan, long step) throws IOException {
    Files.deleteIfExists(folder.resolve(Results.SUMMARY));
    Pattern names = statesOf(plan);
    List<Path> files;
    try (Stream<Path> listed = Files.list(folder)) {
      files = listed.toList();
    }
    for (Path file : files) {
      Matcher name = names.matcher(file.getFileName().toString());
      if (name.matches()
          && (name.group("step") == null || Long.parseLong(name.group("step")) > step)) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static Pattern statesOf(Plan plan) {
    StringJoiner stems = new StringJoiner("|").add("agents");
    plan.layers().forEach(layer -> stems.add(Pattern.quote("layer-" + layer.name())));
    plan.networks().forEach(network -> stems.add(Pattern.quote("links-" + network.name())));
    return Pattern.compile("(?:" + stems + ")(?:-(?<step>\\d{1,18}))?\\.(?:csv|asc)(?:\\.part)?");
  }
}
