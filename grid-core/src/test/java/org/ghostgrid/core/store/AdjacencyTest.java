package org.ghostgrid.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.link.store.AdjacencyEdits;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.work.Workers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AdjacencyTest {
  /** More than one group of slots. */
  private static final int AGENTS = 9000;

  private record End(int slot, long other, double weight, int key) {}

  private static final Comparator<End> ORDER =
      Comparator.comparingInt(End::slot)
          .thenComparingLong(End::other)
          .thenComparingDouble(End::weight)
          .thenComparingInt(End::key);

  private final SlotTable slots = new SlotTable();
  private final Adjacency rows = new Adjacency(0, 1, slots, slots);
  private final AdjacencyEdits edits = new AdjacencyEdits(rows);

  @BeforeEach
  void admit() {
    Columns live = new Columns(false, Packer.none(), true);
    for (int id = 0; id < AGENTS; id++) {
      live.add(id, 0, 0, 0, Tags.OWNED);
    }
    slots.admit(live, 0);
  }

  @Test
  void rowsStaySortedAndWholeThroughRoundsOfChanges() {
    Random random = new Random(1);
    List<End> expected = new ArrayList<>();
    try (Workers workers = new Workers("test", 3)) {
      for (int round = 0, key = 0; round < 12; round++) {
        for (int k = random.nextInt(6000); k > 0; k--) {
          int slot = k % 20 == 0 ? AGENTS / 2 : random.nextInt(AGENTS);
          End end =
              new End(
                  slot,
                  k % 2 == 0 ? random.nextInt(50) : HashKeys.FIRST_BORN_ID + random.nextInt(500),
                  random.nextInt(2),
                  key++);
          expected.add(end);
          edits.add(end.slot, slots.intern(end.other), end.weight, end.key);
        }
        Collections.shuffle(expected, random);
        List<End> cut = expected.subList(0, expected.size() / 4);
        cut.forEach(end -> edits.cut(end.slot, end.other, end.weight, end.key));
        cut.clear();
        edits.apply(workers);

        expected.sort(ORDER);
        assertThat(ends()).isEqualTo(expected);
        assertThat(rows.links()).isEqualTo(expected.size());
        assertThat(IntStream.of(rows.targets()).min().orElseThrow()).isNotNegative();
      }
    }
  }

  @Test
  void theOtherPeersOfARowFollowItsLinksAndTheirOwners() {
    link(1, 2);
    assertThat(otherPeersOf(1)).isEmpty();

    int remote = slots.intern(HashKeys.FIRST_BORN_ID);
    slots.setOwner(remote, 5);
    link(1, remote);
    link(3, 2);
    assertThat(otherPeersOf(1)).containsExactly(5);
    assertThat(otherPeersOf(3)).isEmpty();

    slots.release(2, 4);
    assertThat(otherPeersOf(3)).containsExactly(4);
    slots.setOwner(2, 6);
    assertThat(otherPeersOf(3)).containsExactly(6);
    assertThat(otherPeersOf(1)).containsExactly(6, 5);
    rows.truncate(3, 0);
    assertThat(otherPeersOf(3)).isEmpty();
  }

  @Test
  void aSweepFreesOnlyTheSlotsThatNothingNeeds() {
    int linked = slots.intern(HashKeys.FIRST_BORN_ID);
    int pinned = slots.intern(HashKeys.FIRST_BORN_ID + 1);
    int unused = slots.intern(HashKeys.FIRST_BORN_ID + 2);
    link(1, linked);
    slots.pin(pinned, true);
    BitSet used = new BitSet();
    rows.markTargets(used);

    slots.sweep(used);

    assertThat(LongStream.range(0, 3).map(k -> slots.find(HashKeys.FIRST_BORN_ID + k)))
        .containsExactly((long) linked, (long) pinned, (long) SlotTable.NONE);
    assertThat(slots.intern(HashKeys.FIRST_BORN_ID + 3)).isEqualTo(unused);
  }

  private void link(int slot, int target) {
    edits.add(slot, target, 1, 0);
    edits.apply(new Workers("test", 1));
  }

  private List<Integer> otherPeersOf(int slot) {
    List<Integer> peers = new ArrayList<>();
    rows.noteHandovers();
    rows.forEachOtherPeer(slot, 0, peers::add);
    return peers;
  }

  private List<End> ends() {
    List<End> ends = new ArrayList<>();
    for (int slot = 0; slot < AGENTS; slot++) {
      for (int link = rows.start(slot); link < rows.end(slot); link++) {
        ends.add(new End(slot, rows.otherId(link), rows.weights()[link], rows.key(link)));
      }
    }
    return ends;
  }
}
