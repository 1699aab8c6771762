package org.ghostgrid.viewer.page;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.viewer.draw.Picture;
import org.ghostgrid.viewer.draw.Png;

/** A run's pictures on disk: {@code frames/step-N.png}, each with its caption inside. */
public final class FrameFolder {
  private static final Pattern NAME = Pattern.compile("step-(\\d{1,18})\\.png");
  private static final int MAX_SHOWN = 100;
  private static final long MAX_SHOWN_BYTES = 3 << 20;

  /** Above any frame that is written here. */
  private static final long MAX_FILE_BYTES = 32 << 20;

  /** A frame as a page takes it. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Frame(Map<String, Object> caption, byte[] png) {}

  private final Path folder;

  /** Those of an output folder. */
  public FrameFolder(Path results) {
    folder = results.resolve("frames");
  }

  public Path write(Picture picture) throws IOException {
    String name = String.format(Locale.ROOT, "step-%07d.png", picture.caption().step());
    Path draft = Files.createDirectories(folder).resolve(name + ".part");
    try {
      Files.write(draft, Png.withNote(picture.png(), Json.write(picture.caption())));
      return Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** By step. */
  public NavigableMap<Long, Path> list() throws IOException {
    NavigableMap<Long, Path> found = new TreeMap<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Matcher name = NAME.matcher(file.getFileName().toString());
          if (name.matches() && Files.isRegularFile(file)) {
            found.put(Long.parseLong(name.group(1)), file);
          }
        }
      }
    }
    return found;
  }

  /** Deletes the frames past a step, and any that a killed run left half written. */
  public void dropAfter(long step) throws IOException {
    for (Path file : list().tailMap(step, false).values()) {
      Files.delete(file);
    }
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, "step-*.png.part")) {
        for (Path draft : drafts) {
          Files.delete(draft);
        }
      }
    }
  }

  /** The step that would be missed least: neither the first nor the last of three or more. */
  public static long mostCrowded(NavigableSet<Long> steps) {
    List<Long> all = List.copyOf(steps);
    int best = 1;
    for (int index = 2; index < all.size() - 1; index++) {
      if (all.get(index + 1) - all.get(index - 1) < all.get(best + 1) - all.get(best - 1)) {
        best = index;
      }
    }
    return all.get(best);
  }

  /**
   * As many as keep a page small, evenly spread.
   *
   * @param damaged is given each file that is left out for being damaged or of another format
   */
  public List<Frame> sample(Consumer<Path> damaged) throws IOException {
    List<Path> all = List.copyOf(list().values());
    List<Path> chosen = spread(all, Math.min(all.size(), MAX_SHOWN));
    while (chosen.size() > 2 && size(chosen) > MAX_SHOWN_BYTES) {
      chosen = spread(all, chosen.size() - 1);
    }
    List<Frame> frames = new ArrayList<>();
    for (Path file : chosen) {
      read(file).ifPresentOrElse(frames::add, () -> damaged.accept(file));
    }
    return frames;
  }

  private static List<Path> spread(List<Path> all, int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> all.get((int) (index * (all.size() - 1L) / Math.max(1, count - 1))))
        .toList();
  }

  private static long size(List<Path> files) throws IOException {
    long bytes = 0;
    for (Path file : files) {
      bytes += Files.size(file);
    }
    return bytes;
  }

  private static Optional<Frame> read(Path file) {
    try {
      byte[] png = Files.size(file) > MAX_FILE_BYTES ? new byte[0] : Files.readAllBytes(file);
      Map<String, Object> caption = Json.read(Png.noteOf(png).orElse("{}"));
      return Objects.equals(caption.get("format"), Picture.Caption.FORMAT)
          ? Optional.of(new Frame(caption, png))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
