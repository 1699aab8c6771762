package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.runner.text.Place;
import org.ghostgrid.runner.text.Problems;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;

/** Reads a config file, and tells its syntax from its content. */
final class ConfigFile {
  private static final int MAX_BYTES = 1 << 20;

  private ConfigFile() {}

  /** Throws the refusal at once if there are no entries to go on with. */
  static List<Entry> read(Path file, Sources sources, Problems problems) {
    Place whole = Place.of(file.toString());
    String text;
    try {
      text = TextFile.withPlainSpaces(TextFile.read(file, MAX_BYTES));
    } catch (IOException e) {
      problems.add(whole, "cannot be read: " + Words.reason(e));
      throw problems.refusal();
    }
    if (text.indexOf('\0') >= 0) {
      problems.add(whole, "is not a text file");
      throw problems.refusal();
    }
    return LineSyntax.isUsedBy(text)
        ? lines(text, file, sources, problems)
        : PropertiesSyntax.parse(text, file, problems);
  }

  private static List<Entry> lines(String text, Path file, Sources sources, Problems problems) {
    LineSyntax syntax = new LineSyntax(file, problems);
    List<Entry> entries = new ArrayList<>(syntax.parse(text));
    boolean named =
        sources.model() != null
            || Stream.concat(entries.stream(), sources.overrides().stream())
                .anyMatch(entry -> entry.key().equals("model"));
    if (!named && problems.count() == 0) {
      Place whole = Place.of(file.toString());
      ModelBySpecies.find(syntax.species(), sources.catalog(), whole, problems)
          .ifPresent(model -> entries.add(new Entry("model", model, whole, Path.of(""))));
    }
    // What a broken line leaves out would be reported again, as missing keys.
    if (problems.count() > 0) {
      throw problems.refusal();
    }
    return entries;
  }
}
