package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.core.plan.Plan;

/** The files of an earlier try that show a later state than the run is going on from. */
final class StaleOutputs {
  private static final String TABLE = "(?:csv|parquet)";

  private static final Pattern DRAFT_OF_PARTS =
      Pattern.compile(".*\\.(shared|parquet)\\.[0-9a-f]{8}\\.part");

  private StaleOutputs() {}

  /** The summary goes first, since it is what says that the others are final. */
  static void delete(Path folder, Plan plan, long step) throws IOException {
    Files.deleteIfExists(folder.resolve(ResultWriter.SUMMARY));
    List<Pattern> names = statesOf(plan);
    List<Path> files;
    try (Stream<Path> listed = Files.list(folder)) {
      files = listed.toList();
    }
    for (Path file : files) {
      String own = file.getFileName().toString();
      if (DRAFT_OF_PARTS.matcher(own).matches()
          || names.stream().anyMatch(name -> isLater(name.matcher(own), step))) {
        PathUtils.delete(file);
      }
    }
  }

  private static boolean isLater(Matcher name, long step) {
    return name.matches() && (name.group(1) == null || Long.parseLong(name.group(1)) > step);
  }

  private static List<Pattern> statesOf(Plan plan) {
    List<Pattern> names = new ArrayList<>(List.of(named("agents", TABLE)));
    plan.layers().forEach(layer -> names.add(named("layer-" + layer.name(), "(?:asc|prj)")));
    plan.networks().forEach(network -> names.add(named("links-" + network.name(), TABLE)));
    return names;
  }

  private static Pattern named(String stem, String ending) {
    return Pattern.compile(Pattern.quote(stem) + "(?:-(\\d{1,18}))?\\." + ending + "(?:\\.part)?");
  }
}
