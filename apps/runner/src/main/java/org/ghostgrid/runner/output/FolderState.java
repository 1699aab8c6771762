package org.ghostgrid.runner.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.CheckpointFolder;

/** How far the run in an output folder has come. */
public enum FolderState {
  /** Absent, or holding nothing but logs. */
  EMPTY,
  /** A run began, and has completed no checkpoint. */
  UNSAVED,
  SAVED,
  FINISHED,
  /** It holds something other than a run. */
  FOREIGN;

  public static FolderState of(Path folder) {
    if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      return EMPTY;
    }
    if (!Files.isDirectory(folder)) {
      return FOREIGN;
    }
    try (Stream<Path> files = Files.list(folder)) {
      if (files.allMatch(file -> PeerLog.isLog(file) || FolderLock.isLock(file))) {
        return EMPTY;
      } else if (Summary.isIn(folder)) {
        return FINISHED;
      } else if (savedStep(folder).isPresent()) {
        return SAVED;
      }
      return wasBegun(folder) ? UNSAVED : FOREIGN;
    } catch (IOException e) {
      throw OutputFolder.refusal(folder, Wording.reason(e));
    }
  }

  /** The step of the newest checkpoint that was completed. */
  public static OptionalLong savedStep(Path folder) {
    try {
      return CheckpointFolder.newestStep(folder);
    } catch (IOException e) {
      throw OutputFolder.refusal(folder, Wording.reason(e));
    }
  }

  /** A run makes its series first, and leaves it empty until it has written its config. */
  private static boolean wasBegun(Path folder) throws IOException {
    Path series = folder.resolve(ResultWriter.SERIES);
    Path config = folder.resolve(StoredConfig.NAME);
    if (!Files.isRegularFile(series)) {
      return false;
    }
    if (DiskSync.isBlank(config)) {
      return DiskSync.isBlank(series) || startsWith(series, "step,");
    }
    if (!Files.isRegularFile(config)) {
      return !Files.exists(config) && Files.size(series) == 0;
    }
    return startsWith(config, StoredConfig.START)
        || startsWith(config, StoredConfig.START_IF_CHANGED);
  }

  static boolean startsWith(Path file, String text) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = text.getBytes(StandardCharsets.UTF_8);
      return Arrays.equals(in.readNBytes(start.length), start);
    }
  }
}
