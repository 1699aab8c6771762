package org.ghostgrid.runner.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.ghostgrid.runner.fixture.Configs;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A holder on another host has no lock that this one could see, as under Lustre's localflock. */
class FolderLockTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration SILENCE = Duration.ofSeconds(30);

  private final List<String> notes = new ArrayList<>();
  private long seconds;

  @TempDir Path folder;

  private Path file() {
    return folder.resolve(FolderLock.OF_RUN);
  }

  private void count(String holder) {
    Configs.write(folder, FolderLock.OF_RUN, "%08d%s".formatted(seconds, holder));
  }

  private @Nullable FolderLock take(Runnable eachSecond) throws IOException {
    FolderLock.Waiting time =
        new FolderLock.Waiting() {
          @Override
          public long nowNs() {
            return TimeUnit.SECONDS.toNanos(seconds);
          }

          @Override
          public void pause() {
            seconds++;
            eachSecond.run();
          }
        };
    return FolderLock.take(file(), PATIENCE, SILENCE, notes::add, time);
  }

  /** One of release 1.1.0 has no name. */
  @ParameterizedTest
  @ValueSource(strings = {"elsewhere 999999999 a", ""})
  void aHolderThatCountsKeepsTheFolder(String holder) throws IOException {
    count(holder);
    assertThat(take(() -> count(holder))).isNull();
    assertThat(file()).hasContent("00000060" + holder);
  }

  @Test
  void aSilentOneIsReplaced() throws IOException {
    count("elsewhere 999999999 a");
    try (FolderLock lock = take(() -> {})) {
      assertThat(lock).isNotNull();
      assertThat(seconds).isBetween(30L, 33L);
      assertThat(notes).last().asString().contains("is silent");
    }
    assertThat(file()).doesNotExist();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void oneThatDiedOnThisHostIsReplacedAtOnce() throws IOException {
    assertThat(LockHolder.isKnownDead(LockHolder.newName())).isFalse();
    count(LockHolder.newName().replaceFirst(" \\d+ ", " 999999999 "));
    try (FolderLock lock = take(() -> {})) {
      assertThat(lock).isNotNull();
      assertThat(seconds).isLessThan(3);
      assertThat(notes).isEmpty();
    }
  }

  @Test
  void ofTwoThatReplaceOneHolderOnlyOneEnters() throws IOException {
    count("elsewhere 1 a");
    Runnable rival =
        () -> {
          if (seconds > 31) {
            FileUtils.deleteQuietly(file().toFile());
            count("rival 1 b");
          }
        };
    assertThat(take(rival)).isNull();
    assertThat(file()).content().endsWith("rival 1 b");
  }
}
