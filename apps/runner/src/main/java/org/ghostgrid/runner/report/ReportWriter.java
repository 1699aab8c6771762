package org.ghostgrid.runner.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.function.IOSupplier;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.output.StoredJson;
import org.ghostgrid.viewer.page.HtmlPages;
import org.ghostgrid.viewer.page.RunHistory;

/** Writes the report of a folder, from nothing but what the folder holds. */
public final class ReportWriter {

  private static final int MAX_TEXT_BYTES = 16 << 20;

  private ReportWriter() {}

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
            ? HtmlPages.sweep(new SweepReport(folder).data())
            : HtmlPages.report(new RunReport(folder).data());
    Path file = folder.resolve("report.html");
    try {
      // Several may write it at once.
      WholeFile.make(
          file,
          "." + ProcessHandle.current().pid() + WholeFile.DRAFT,
          draft -> Files.writeString(draft, page));
      return file;
    } catch (IOException e) {
      throw refusal(file, "cannot write it: " + Wording.reason(e));
    }
  }

  /** Writes that of a finished run that was killed between its summary and its report. */
  public static void catchUp(Path folder) {
    // The time of a file that is absent is 0.
    if (folder.resolve("report.html").toFile().lastModified()
        < folder.resolve("summary.json").toFile().lastModified()) {
      write(folder);
    }
  }

  /** Adds the rows that a folder already holds, as that of a resumed run does. */
  public static void readHistory(Path folder, RunHistory history) {
    try (SeriesFile series = new SeriesFile(folder)) {
      series.addTo(history);
    }
  }

  /** Empty if there is no such file. */
  static String text(Path file) {
    return reading(file, () -> Files.exists(file) ? TextFile.read(file, MAX_TEXT_BYTES) : "");
  }

  /** Empty if there is no such file. */
  static Map<String, Object> json(Path file) {
    return reading(file, () -> Files.exists(file) ? StoredJson.read(file).fields() : Map.of());
  }

  /** Turns whatever goes wrong in reading a file into a failure that names it. */
  static <T> T reading(Path file, IOSupplier<T> reader) {
    try {
      return reader.get();
    } catch (BadInput e) {
      throw refusal(e.in(file), e.getMessage());
    } catch (IOException e) {
      throw refusal(file, Wording.reason(e));
    }
  }

  static RunFailure refusal(Object where, String why) {
    return RunFailure.input(where + ": " + why);
  }
}
