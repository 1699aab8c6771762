package org.ghostgrid.runner.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.Counters;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;

/**
 * The file that makes a checkpoint count. It is text: a key, a tab and a value on each line. In
 * every version, the first line gives the format and the last the CRC-32C of all before it.
 *
 * @param parts by peer
 * @param changes what was changed in resuming, so that no unbroken run may repeat this one
 * @param terms the run's keys, the hashes of its inputs, and the model's schemas
 */
public record Manifest(
    RunTotals totals,
    List<FileChecksum> parts,
    Outputs outputs,
    List<String> changes,
    Map<String, String> terms) {
  /** How far the results had come. */
  public sealed interface Outputs {}

  /** In format 1, of {@code series.csv} and {@code peers.csv} alone. */
  public record TableOffsets(FileChecksum series, long peersBytes) implements Outputs {}

  /** Since format 2, the checksum of the checkpoint's {@link WrittenFiles}. */
  record Listed(FileChecksum list) implements Outputs {}

  /** Raise it with any change to this file or to the parts that an older reader would mistake. */
  static final int FORMAT = 2;

  static final int MAX_BYTES = 16 << 20;
  private static final List<Counter> COUNTERS =
      Counter.OF_RUN.stream().filter(one -> one != Counter.UNDELIVERED_MESSAGES).toList();

  private static final String TERM = "term ";
  private static final String CHANGE = "change ";
  private static final int SEAL_BYTES = seal(new byte[0], 0).length;

  public long step() {
    return totals.step();
  }

  byte[] encode() {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("format", join(outputs instanceof TableOffsets ? 1 : FORMAT));
    lines.put("step", join(totals.step()));
    lines.put("counts", join(totals.counts().stream()));
    lines.put("sums", join(totals.sums().stream().map(Double::toHexString)));
    lines.put("lineage", join(totals.lineage()));
    lines.put("agentSteps", join(totals.agentSteps()));
    lines.put("steppingNs", join(totals.steppingNs()));
    COUNTERS.forEach(counter -> lines.put(counter.label(), join(totals.counters().get(counter))));
    if (outputs instanceof TableOffsets offsets) {
      lines.put("seriesBytes", join(offsets.series().bytes()));
      lines.put("seriesCrc", join(offsets.series().crc()));
      lines.put("peersBytes", join(offsets.peersBytes()));
    } else if (outputs instanceof Listed listed) {
      lines.put("outputsBytes", join(listed.list().bytes()));
      lines.put("outputsCrc", join(listed.list().crc()));
    }
    for (int k = 0; k < changes.size(); k++) {
      lines.put(CHANGE + k, changes.get(k));
    }
    lines.put("partBytes", join(parts.stream().map(FileChecksum::bytes)));
    lines.put("partCrcs", join(parts.stream().map(FileChecksum::crc)));
    terms.forEach((key, value) -> lines.put(TERM + key, value));
    StringBuilder text = new StringBuilder();
    lines.forEach((key, value) -> text.append(key).append('\t').append(value).append('\n'));
    return sealed(text.toString().getBytes(UTF_8));
  }

  /** With the checksum's line added. */
  static byte[] sealed(byte[] text) {
    byte[] whole = Arrays.copyOf(text, text.length + SEAL_BYTES);
    System.arraycopy(seal(text, text.length), 0, whole, text.length, SEAL_BYTES);
    return whole;
  }

  /** A whole manifest of another format is refused, since the one before will be no better. */
  static Manifest decode(byte[] bytes, Path file) throws DamagedCheckpoint {
    int length = bytes.length - SEAL_BYTES;
    if (length < 0
        || !Arrays.equals(seal(bytes, length), 0, SEAL_BYTES, bytes, length, bytes.length)) {
      throw new DamagedCheckpoint("its manifest fails its checksum");
    }
    Map<String, String> lines = new LinkedHashMap<>();
    new String(bytes, 0, length, UTF_8)
        .lines()
        .map(line -> line.split("\t", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> lines.put(pair[0], pair[1]));
    try {
      long format = number(lines, "format");
      if (format < 1 || format > FORMAT) {
        throw RunFailure.input(
            "%s is in checkpoint format %d, but this ghostgrid reads formats 1 to %d; resume with the one that wrote it"
                .formatted(file, format, FORMAT));
      }
      return of(lines, format);
    } catch (IllegalArgumentException e) {
      throw new DamagedCheckpoint(
          "its manifest makes no sense: " + Wording.quote(String.valueOf(e.getMessage())));
    }
  }

  private static Manifest of(Map<String, String> lines, long format) {
    // A counter may be younger than the checkpoint.
    Counters counters =
        Counters.of(
            counter ->
                COUNTERS.contains(counter) && lines.containsKey(counter.label())
                    ? number(lines, counter.label())
                    : 0);
    RunTotals totals =
        new RunTotals(
            number(lines, "step"),
            list(lines, "counts", Long::valueOf),
            list(lines, "sums", Double::valueOf),
            Long.parseLong(value(lines, "lineage")),
            number(lines, "agentSteps"),
            number(lines, "steppingNs"),
            counters);
    List<Long> sizes = list(lines, "partBytes", Long::valueOf);
    List<Long> crcs = list(lines, "partCrcs", Long::valueOf);
    if (sizes.isEmpty() || sizes.size() != crcs.size()) {
      throw new IllegalArgumentException("the parts");
    }
    Map<String, String> terms = new LinkedHashMap<>();
    lines.forEach(
        (key, value) -> {
          if (key.startsWith(TERM)) {
            terms.put(key.substring(TERM.length()), value);
          }
        });
    return new Manifest(
        totals,
        IntStream.range(0, sizes.size())
            .mapToObj(k -> new FileChecksum(sizes.get(k), crcs.get(k)))
            .toList(),
        format == 1
            ? new TableOffsets(checksum(lines, "series"), number(lines, "peersBytes"))
            : new Listed(checksum(lines, "outputs")),
        lines.keySet().stream()
            .filter(key -> key.startsWith(CHANGE))
            .map(key -> value(lines, key))
            .toList(),
        terms);
  }

  private static FileChecksum checksum(Map<String, String> lines, String name) {
    return new FileChecksum(number(lines, name + "Bytes"), number(lines, name + "Crc"));
  }

  private static byte[] seal(byte[] text, int length) {
    CRC32C crc = new CRC32C();
    crc.update(text, 0, length);
    return "checksum\t%08x\n".formatted(crc.getValue()).getBytes(UTF_8);
  }

  private static String join(long number) {
    return Long.toString(number);
  }

  private static String join(Stream<?> values) {
    return values.map(String::valueOf).collect(Collectors.joining(" "));
  }

  private static String value(Map<String, String> lines, String key) {
    String value = lines.get(key);
    if (value == null) {
      throw new IllegalArgumentException("no " + key);
    }
    return value;
  }

  private static long number(Map<String, String> lines, String key) {
    long number = Long.parseLong(value(lines, key));
    if (number < 0) {
      throw new IllegalArgumentException("a negative " + key);
    }
    return number;
  }

  private static <T> List<T> list(
      Map<String, String> lines, String key, Function<String, T> parser) {
    String value = value(lines, key);
    return value.isEmpty()
        ? List.of()
        : Pattern.compile(" ").splitAsStream(value).map(parser).toList();
  }
}
