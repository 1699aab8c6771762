package org.ghostgrid.cluster.process;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;

/** Notes between a launcher and its processes: a line each, of a mark and URL-encoded words. */
public final class LineProtocol {
  static final String BEAT = "beat";
  static final String STOP = "stop";

  /** What a script says first, to show that ssh or srun has reached the host. */
  static final String REACHED = "reached";

  /** Sets a note off from whatever else a login shell or a JVM prints. */
  static final String MARK = "@ghostgrid ";

  private static final int MAX_LINE_BYTES = 16 << 20;
  private static final int MAX_MESSAGE_CHARS = 32 * 1024;

  private LineProtocol() {}

  /** Throws a {@link RunFailure} if the line would not arrive whole. */
  public static byte[] encode(List<String> words) {
    byte[] line =
        words.stream()
            .map(word -> URLEncoder.encode(word, StandardCharsets.UTF_8))
            .collect(Collectors.joining(" ", MARK, "\n"))
            .getBytes(StandardCharsets.UTF_8);
    if (line.length > MAX_LINE_BYTES) {
      throw RunFailure.input(
          "over 16 MB cannot go to another process at once; use fewer or shorter values and measures");
    }
    return line;
  }

  /** The start of a text that is only for people to read. */
  static String brief(String message) {
    return message.substring(0, Math.min(message.length(), MAX_MESSAGE_CHARS));
  }

  /** Empty if the line is no note. */
  public static List<String> decode(String line) {
    int mark = line.indexOf(MARK);
    try {
      return mark < 0
          ? List.of()
          : Stream.of(line.substring(mark + MARK.length()).split(" ", -1))
              .map(word -> URLDecoder.decode(word, StandardCharsets.UTF_8))
              .toList();
    } catch (IllegalArgumentException e) {
      return List.of();
    }
  }

  /** Returns when the stream ends or breaks. A line that never ends comes in pieces. */
  static void forEachLine(InputStream stream, Consumer<String> sink) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(stream)) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next != '\n' && next != '\r') {
          line.write(next);
        }
        if (next == '\n' || line.size() == MAX_LINE_BYTES) {
          sink.accept(line.toString(StandardCharsets.UTF_8));
          line.reset();
        }
      }
    } catch (IOException e) {
      // The other end has gone, which the caller takes as it would the end of the stream.
    }
    if (line.size() > 0) {
      sink.accept(line.toString(StandardCharsets.UTF_8));
    }
  }

  static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Runs a task again and again until interrupted. A pause of this JVM counts as one period. */
  static Thread every(long periodMs, String name, Runnable task) {
    return daemon(
        name,
        () -> {
          try {
            while (true) {
              Thread.sleep(periodMs);
              task.run();
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }
}
