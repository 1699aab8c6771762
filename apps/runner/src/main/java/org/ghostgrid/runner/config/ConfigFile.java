package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** Reads a config file, and tells its syntax from its content. */
public final class ConfigFile {
  /** How the config in an output folder begins. */
  public static final String STORED = "# To repeat this run: ";

  public static final String STORED_IF_CHANGED =
      "# This file may not repeat its run, which was changed on the way.";

  private static final int MAX_BYTES = 1 << 20;

  private ConfigFile() {}

  /** Throws the refusal at once if there are no entries to go on with. */
  static List<ConfigEntry> read(Path file, ConfigSources sources, Problems problems) {
    Location whole = Location.of(file.toString());
    String text;
    try {
      text = TextFile.withPlainSpaces(TextFile.read(file, MAX_BYTES));
    } catch (IOException e) {
      problems.add(whole, "cannot be read: " + Wording.reason(e));
      throw RunFailure.input(problems.describe());
    }
    if (text.indexOf('\0') >= 0) {
      problems.add(whole, "is not a text file");
      throw RunFailure.input(problems.describe());
    }
    return LineSyntax.isUsedBy(text)
        ? lines(text, file, sources, problems)
        : PropertiesSyntax.parse(text, file, problems);
  }

  /** A pipe cannot be read twice, and is no folder's. */
  static boolean isStored(Path file) {
    try {
      String text = Files.isRegularFile(file) ? TextFile.read(file, MAX_BYTES) : "";
      return text.startsWith(STORED) || text.startsWith(STORED_IF_CHANGED);
    } catch (IOException e) {
      return false;
    }
  }

  private static List<ConfigEntry> lines(
      String text, Path file, ConfigSources sources, Problems problems) {
    LineSyntax syntax = new LineSyntax(file, problems);
    List<ConfigEntry> entries = new ArrayList<>(syntax.parse(text));
    boolean named =
        sources.model() != null
            || Stream.concat(entries.stream(), sources.overrides().stream())
                .anyMatch(entry -> entry.key().equals("model"));
    if (!named && problems.count() == 0) {
      Location whole = Location.of(file.toString());
      ModelBySpecies.find(syntax.species(), sources.catalog(), whole, problems)
          .ifPresent(model -> entries.add(new ConfigEntry("model", model, whole, Path.of(""))));
    }
    // What a broken line leaves out would be reported again, as missing keys.
    if (problems.count() > 0) {
      throw RunFailure.input(problems.describe());
    }
    return entries;
  }
}
