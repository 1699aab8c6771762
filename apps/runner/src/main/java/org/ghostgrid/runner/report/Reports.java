package org.ghostgrid.runner.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Objects;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.text.Place;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;
import org.ghostgrid.viewer.page.Json;
import org.ghostgrid.viewer.page.Pages;
import org.ghostgrid.viewer.page.Story;

/** Writes the report of a folder, from nothing but what the folder holds. */
public final class Reports {
  private static final int FORMAT = 1;
  private static final int MAX_TEXT_BYTES = 16 << 20;

  private Reports() {}

  /** Returns the file. Whatever is wrong with the folder is a {@link RunFailure}. */
  public static Path write(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw refusal(folder, Files.exists(folder) ? "it is not a folder" : "no such folder");
    }
    boolean sweep = Files.exists(folder.resolve("trials.csv"));
    if (!sweep && !Files.exists(folder.resolve("series.csv"))) {
      throw refusal(
          folder, "it is not the output of a run or a sweep: it has no series.csv or trials.csv");
    }
    String page =
        sweep
            ? Pages.sweep(new SweepReport(folder).data())
            : Pages.report(new RunReport(folder).data());
    Path file = folder.resolve("report.html");
    Path draft = folder.resolve("report.html." + ProcessHandle.current().pid() + ".part");
    try {
      try {
        Files.writeString(draft, page);
        return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw refusal(file, "cannot write it: " + Words.reason(e));
    }
  }

  /** Adds the rows that a folder already holds, as that of a resumed run does. */
  public static void retell(Path folder, Story story) {
    try (SeriesFile series = new SeriesFile(folder)) {
      series.addTo(story);
    }
  }

  /** Empty if there is no such file. */
  static String text(Path file) {
    try {
      return Files.exists(file) ? TextFile.read(file, MAX_TEXT_BYTES) : "";
    } catch (IOException e) {
      throw refusal(file, Words.reason(e));
    }
  }

  /** Empty if there is no such file. */
  static Map<String, Object> json(Path file) {
    try {
      Map<String, Object> fields =
          Files.exists(file) ? Json.read(text(file)) : Map.of("format", FORMAT);
      if (!Objects.equals(fields.get("format"), FORMAT)) {
        throw refusal(
            file,
            "this ghostgrid reads format "
                + FORMAT
                + ", not "
                + Words.quote(String.valueOf(fields.get("format"))));
      }
      return Files.exists(file) ? fields : Map.of();
    } catch (JsonProcessingException e) {
      long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw refusal(new Place(file.toString(), line), Words.printable(e.getOriginalMessage()));
    } catch (IOException e) {
      throw refusal(file, Words.reason(e));
    }
  }

  static RunFailure refusal(Object where, String why) {
    return new RunFailure(RunFailure.Blame.INPUT, where + ": " + why);
  }
}
