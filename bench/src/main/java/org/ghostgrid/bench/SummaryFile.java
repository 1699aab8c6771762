package org.ghostgrid.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads back a run's {@code summary.json}. */
public final class SummaryFile {
  private SummaryFile() {}

  public static String text(Path folder, String field) throws IOException {
    Matcher found =
        Pattern.compile("\"" + field + "\"\\s*:\\s*\"?([-+.\\w]+)")
            .matcher(Files.readString(folder.resolve("summary.json")));
    if (!found.find()) {
      throw new IOException("summary.json has no " + field);
    }
    return found.group(1);
  }

  public static double number(Path folder, String field) throws IOException {
    return Double.parseDouble(text(folder, field));
  }
}
