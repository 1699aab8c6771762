package org.ghostgrid.cluster.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;

/** The user's {@code JAVA_OPTS}, and what they say of the heap, the cores and the collector. */
public final class JavaOptions {
  static final String COLLECTORS = "Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC";

  private static final double HEAP_PERCENT = 75;
  private static final long MIN_HEAP_BYTES = 64 << 20;
  private static final Pattern GAP = Pattern.compile("[\\s\"']+");
  private static final Pattern FILE = Pattern.compile("(@|-XX:VMOptionsFile=|-XX:Flags=)(.+)");

  /** After the patterns, which making it needs. */
  public static final JavaOptions NONE = new JavaOptions("");

  private final List<String> words;

  /** With the options in the files that the words name. */
  private final List<String> all;

  /** Throws a {@link RunFailure} if a file of options cannot be read. */
  JavaOptions(String text) {
    words = Stream.of(text.split("\\s+")).filter(word -> !word.isEmpty()).toList();
    all = words.stream().flatMap(JavaOptions::unfolded).toList();
  }

  /** The heap that each process gets, if they say so whatever its share of the memory is. */
  public OptionalLong givenHeapBytes() {
    return maxHeap().or(this::memory).isPresent()
        ? OptionalLong.of(heapBytes(0))
        : OptionalLong.empty();
  }

  OptionalInt givenCores() {
    return last("-XX:ActiveProcessorCount=([1-9]\\d{0,5})").stream()
        .mapToInt(Integer::parseInt)
        .findAny();
  }

  /** The heap of a process that has this much of its host's memory. */
  long heapBytes(long shareBytes) {
    double percent =
        last("-XX:MaxRAMPercentage=(\\d+\\.?\\d*)")
            .map(Double::parseDouble)
            .or(() -> last("-XX:MaxRAMFraction=([1-9]\\d*)").map(n -> 100 / Double.parseDouble(n)))
            .orElse(HEAP_PERCENT);
    long part = (long) (percent / 100 * (double) memory().orElse(shareBytes));
    long least = size("-Xms|-XX:InitialHeapSize=|-XX:MinHeapSize=").orElse(0L);
    return maxHeap().orElse(Math.max(part, Math.max(least, MIN_HEAP_BYTES)));
  }

  boolean namesMaxHeap() {
    return maxHeap().isPresent();
  }

  boolean namesCollector() {
    return last("-XX:\\+" + COLLECTORS).isPresent();
  }

  List<String> words() {
    return words;
  }

  private Optional<Long> maxHeap() {
    return size("-Xmx|-XX:MaxHeapSize=");
  }

  private Optional<Long> memory() {
    return size("-XX:MaxRAM=");
  }

  private Optional<Long> size(String names) {
    return last("(?:" + names + ")(0*[1-9]\\d*[kmgtKMGT]?)").map(JavaOptions::bytes);
  }

  private static long bytes(String size) {
    int power = "kmgt".indexOf(Character.toLowerCase(size.charAt(size.length() - 1))) + 1;
    return (long) Math.scalb(Double.parseDouble(size.replaceFirst("\\D", "")), 10 * power);
  }

  /** The first group of the option that counts. */
  private Optional<String> last(String option) {
    return all.stream()
        .map(Pattern.compile(option)::matcher)
        .filter(Matcher::matches)
        .map(found -> found.group(1))
        .reduce((earlier, later) -> later);
  }

  private static Stream<String> unfolded(String word) {
    Matcher file = FILE.matcher(word);
    if (!file.matches()) {
      return Stream.of(word);
    }
    try {
      String text = Files.readString(Path.of(file.group(2)), StandardCharsets.ISO_8859_1);
      String prefix = file.group(1).equals("-XX:Flags=") ? "-XX:" : "";
      return GAP.splitAsStream(text.replaceAll("#.*", "")).map(prefix::concat);
    } catch (IOException e) {
      throw RunFailure.input("JAVA_OPTS: cannot read " + file.group(2) + ": " + Wording.reason(e));
    }
  }
}
