package org.ghostgrid.bench;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads back what a run wrote. */
public final class Outputs {
  private Outputs() {}

  /** The rows of {@code peers.csv}, by step from 1. */
  public static List<List<CSVRecord>> peers(Path folder) throws IOException {
    SortedMap<Long, List<CSVRecord>> byStep = new TreeMap<>();
    try (Reader in = Files.newBufferedReader(folder.resolve("peers.csv"))) {
      for (CSVRecord row : CSVFormat.DEFAULT.builder().setHeader().get().parse(in)) {
        byStep.computeIfAbsent(Long.parseLong(row.get("step")), step -> new ArrayList<>()).add(row);
      }
    }
    return List.copyOf(byStep.tailMap(1L).values());
  }

  /** A field of {@code summary.json}. */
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
