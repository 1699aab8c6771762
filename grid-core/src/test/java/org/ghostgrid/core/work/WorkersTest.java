package org.ghostgrid.core.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void coversEachIndexOnceAndPublishesTheWrites(int threads) {
    try (Workers workers = new Workers("test", threads)) {
      for (int size = 0; size < 500; size++) {
        int[] visits = new int[size];
        workers.forChunks(
            size,
            7,
            (worker, from, to) -> IntStream.range(from, to).forEach(index -> visits[index]++));
        assertThat(Arrays.stream(visits).allMatch(count -> count == 1))
            .as("size %d", size)
            .isTrue();
      }
    }
  }

  @Test
  void chunksTheLargestRangeWithoutOverflow() {
    AtomicLong covered = new AtomicLong();
    try (Workers workers = new Workers("test", 2)) {
      workers.forChunks(
          Integer.MAX_VALUE, 1 << 30, (worker, from, to) -> covered.addAndGet((long) to - from));
    }
    assertThat(covered).hasValue(Integer.MAX_VALUE);
  }

  @Test
  void runsAllWorkersAtOnceWithTheCallerAsNumberZero() {
    Thread[] threads = new Thread[3];
    CountDownLatch started = new CountDownLatch(3);
    try (Workers workers = new Workers("test", 3)) {
      workers.run(
          3,
          (worker, index) -> {
            threads[worker] = Thread.currentThread();
            meet(started);
          });
    }
    assertThat(threads)
        .doesNotContainNull()
        .doesNotHaveDuplicates()
        .startsWith(Thread.currentThread());
  }

  @Test
  void passesOnAHelpersThrowAndStaysUsable() {
    Error thrown = new StackOverflowError();
    CountDownLatch started = new CountDownLatch(2);
    Workers.Task failing =
        (worker, index) -> {
          meet(started);
          if (worker == 1) {
            throw thrown;
          }
        };
    try (Workers workers = new Workers("test", 2)) {
      assertThatThrownBy(() -> workers.run(2, failing)).isSameAs(thrown);
      AtomicInteger done = new AtomicInteger();
      workers.run(10, (worker, index) -> done.incrementAndGet());
      assertThat(done).hasValue(10);
    }
  }

  @Test
  void closingCancelsTheJobAndEndsTheHelpers() throws InterruptedException {
    Workers workers = new Workers("test", 3);
    AtomicInteger begun = new AtomicInteger();
    Workers.Task closing =
        (worker, index) -> {
          begun.incrementAndGet();
          workers.close();
        };
    assertThatThrownBy(() -> workers.run(1000, closing)).isInstanceOf(CancellationException.class);
    for (Thread helper : workers.helpers()) {
      helper.join(20_000);
      assertThat(helper.isAlive()).isFalse();
    }
    assertThat(begun).hasValueBetween(1, 3);
  }

  private static void meet(CountDownLatch all) {
    all.countDown();
    try {
      assertThat(all.await(20, TimeUnit.SECONDS)).isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
