package org.ghostgrid.core.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KeysTest {
  /** A change to any of these changes the result of every run. */
  @Test
  void keysArePinned() {
    long stage = HashKeys.stage(42, 3, 1);
    long moment = HashKeys.moment(stage, 2, HashKeys.Phase.REPLY);
    assertThat(stage).isEqualTo(0x89aef47cd92558d9L);
    assertThat(moment).isEqualTo(0x9688c99db1037e06L);
    assertThat(HashKeys.dice(moment, 7)).isEqualTo(0xe9d218c4233e9de1L);
    assertThat(HashKeys.childId(moment, 5, 7, 1)).isEqualTo(0x4898e4238dedf5c9L);
    assertThat(HashKeys.priority(stage, 2, 7, 8)).isEqualTo(0x468822796296c439L);
  }

  @Test
  void nearbyInputsShareNoKey() {
    List<Long> keys = new ArrayList<>();
    for (int n = 0; n < 1 << 10; n++) {
      long stage = HashKeys.stage(n & 3, n >> 2 & 3, n >> 4 & 3);
      int round = n >> 6 & 3;
      int id = n >> 8;
      for (HashKeys.Phase phase : HashKeys.Phase.values()) {
        long moment = HashKeys.moment(stage, round, phase);
        keys.add(HashKeys.dice(moment, id));
        keys.add(HashKeys.priority(stage, round, id, phase.code()));
        IntStream.range(0, 4).forEach(k -> keys.add(HashKeys.childId(moment, k & 1, id, k >> 1)));
      }
    }
    assertThat(new HashSet<>(keys).size()).isEqualTo(keys.size());
  }

  @Test
  void aChildNeverTakesTheIdOfAnInitialAgent() {
    // One hash in 2^15 is too low, so some thirty of these had to be raised.
    assertThat(
            LongStream.range(0, 1 << 20)
                .map(parent -> HashKeys.childId(1, 0, parent, 0))
                .min()
                .orElseThrow())
        .isGreaterThanOrEqualTo(1L << 48);
  }
}
