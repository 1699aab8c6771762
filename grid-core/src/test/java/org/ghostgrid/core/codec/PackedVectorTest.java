package org.ghostgrid.core.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.model.Doubles;
import org.ghostgrid.model.Ints;
import org.ghostgrid.model.Length;
import org.junit.jupiter.api.Test;

class PackedVectorTest {
  private static final int LENGTH = 13;
  private static final int AGENTS = 3;

  private record Inner(@Length(LENGTH) Ints genes) {}

  private record Outer(@Length(LENGTH) Ints left, int age, Inner inner) {}

  private record Fixed(@Length(2) Doubles items) {}

  private record Free(Doubles items) {}

  private record Large(@Length(1000) Doubles items) {}

  private record Unpacked(
      String name,
      @Length(2) Doubles fixed,
      Doubles free,
      Fixed nested,
      List<List<Doubles>> lists,
      List<Fixed> records) {}

  private record Misplaced(@Length(2) int count) {}

  private record TooLong(@Length(65_537) Ints items) {}

  /** A vector, and what it must hold. */
  private record Held(Ints vector, int[] items) {
    Held with(int index, int item) {
      int[] changed = items.clone();
      changed[index] = item;
      return new Held(vector.with(index, item), changed);
    }

    void check() {
      assertThat(vector.toArray()).isEqualTo(items);
      assertThat(Ints.generate(LENGTH, vector::get).toArray()).isEqualTo(items);
    }
  }

  @Test
  void onlyADeclaredLengthIsPacked() {
    assertThat(Packer.of(Fixed.class).width()).isEqualTo(1 + 2);
    assertThat(Packer.of(Outer.class).width()).isEqualTo(1 + 2 * (1 + 7));
    assertThat(Packer.of(Free.class).usesReferences()).isTrue();
  }

  @Test
  void whateverATurnDoesEachVectorKeepsItsItems() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Columns columns = new Columns(false, Packer.of(Outer.class));
      int[][] expected = new int[2 * AGENTS][LENGTH];
      Ints zeros = Ints.filled(LENGTH, 0);
      for (int agent = 0; agent < AGENTS; agent++) {
        columns.add(agent, 0, 0, 0, new Outer(zeros, 0, new Inner(zeros)), 0);
      }
      for (int turn = 0; turn < 10; turn++) {
        takeTurn(columns, expected, random).forEach(Held::check);
        Packer.endTurn();
      }
    }
  }

  /** Reads, changes, swaps and shares the vectors of all agents, and returns all that it met. */
  private static List<Held> takeTurn(Columns columns, int[][] expected, Random random) {
    List<Held> met = new ArrayList<>();
    for (int act = 0; act < 30; act++) {
      int agent = random.nextInt(AGENTS);
      Outer state = (Outer) view(columns, agent);
      met.add(new Held(state.left(), expected[2 * agent]));
      met.add(new Held(state.inner().genes(), expected[2 * agent + 1]));
      if (random.nextInt(20) == 0) {
        columns.words = columns.words.clone();
      }
      Held left = vary(met, met.get(met.size() - 2), random);
      Held genes = vary(met, met.get(met.size() - 1), random);
      columns.setState(agent, new Outer(left.vector(), act, new Inner(genes.vector())));
      expected[2 * agent] = left.items();
      expected[2 * agent + 1] = genes.items();
      met.addAll(List.of(left, genes));
    }
    return met;
  }

  private static Held vary(List<Held> met, Held own, Random random) {
    Held held = random.nextInt(3) == 0 ? met.get(random.nextInt(met.size())) : own;
    for (int left = random.nextInt(random.nextBoolean() ? 3 : 14); left > 0; left--) {
      held = held.with(random.nextInt(LENGTH), random.nextInt());
    }
    return held;
  }

  @Test
  void aViewKeptPastItsTurnIsRightOrFails() {
    Columns columns = oneAgent(new Fixed(Doubles.of(1, 2)));
    Doubles kept = ((Fixed) view(columns, 0)).items();
    Packer.endTurn();
    assertThat(kept.get(0)).isEqualTo(1);

    columns.setState(0, new Fixed(kept.with(0, 5)));
    assertThat(CompletableFuture.supplyAsync(() -> kept.get(0), task -> new Thread(task).start()))
        .failsWithin(Duration.ofMinutes(1))
        .withThrowableThat()
        .withMessageContaining("another thread");
    Packer.endTurn();
    columns.setState(0, new Fixed(Doubles.of(7, 8)));

    assertThatThrownBy(() -> kept.get(0)).hasMessageContaining("kept from an earlier turn");
    assertThatThrownBy(kept::toArray).hasMessageContaining("kept from an earlier turn");
    assertThatThrownBy(() -> columns.setState(0, new Fixed(kept)))
        .hasMessageContaining("kept from an earlier turn");
  }

  @Test
  void whatTheEngineKeepsOutlastsTheWords() {
    Doubles items = Doubles.of(1, 2);
    Columns columns = oneAgent(new Fixed(items));
    Record kept = columns.stateAt(0);
    Columns unpacked = oneAgent(unpacked(((Fixed) view(columns, 0)).items()));
    Columns free = oneAgent(new Free(((Fixed) view(columns, 0)).items().with(1, 3)));

    oneAgent(new Fixed(Doubles.of(8, 9))).copy(Columns.ALL, 0, columns, 0, 1);

    assertThat(kept).isEqualTo(new Fixed(items));
    assertThat(unpacked.stateAt(0)).isEqualTo(unpacked(items));
    assertThat(free.stateAt(0)).isEqualTo(new Free(Doubles.of(1, 3)));
  }

  @Test
  void changingOneItemAllocatesNoCopy() {
    Columns columns = oneAgent(new Large(Doubles.filled(1000, 0)));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int turn = 0; turn < 2000; turn++) {
      before = turn == 1000 ? threads.getCurrentThreadAllocatedBytes() : before;
      Doubles items = ((Large) view(columns, 0)).items();
      columns.setState(0, new Large(items.with(turn % 1000, items.get(turn % 1000) + 1)));
      Packer.endTurn();
    }

    assertThat((threads.getCurrentThreadAllocatedBytes() - before) / 1000).isLessThan(1000);
    assertThat(columns.stateAt(0)).isEqualTo(new Large(Doubles.filled(1000, 2)));
  }

  @Test
  void aWrongLengthIsRefusedWhereverItIs() {
    Doubles two = Doubles.of(1, 2);
    Fixed wrong = new Fixed(Doubles.of(1));
    String message = "Fixed.items has @Length(2), but was given one of length 1";

    assertThatThrownBy(() -> oneAgent(wrong)).hasMessage(message);
    assertThatThrownBy(() -> oneAgent(new Fixed(null))).hasMessageEndingWith("was given null");
    assertThatThrownBy(() -> oneAgent(new Unpacked("", Doubles.of(), null, null, null, null)))
        .hasMessageStartingWith("Unpacked.fixed has @Length(2)");
    assertThatThrownBy(() -> oneAgent(new Unpacked("", two, null, wrong, null, null)))
        .hasMessage(message);
    assertThatThrownBy(() -> oneAgent(new Unpacked("", two, null, null, null, List.of(wrong))))
        .hasMessage(message);
    assertThatThrownBy(() -> RecordCodec.decode(new Input(bytes(wrong)), Fixed.class))
        .hasMessage(message);
  }

  @Test
  void aLengthThatCannotHoldIsRefused() {
    assertThatThrownBy(() -> RecordCodec.of(Misplaced.class))
        .hasMessage("Misplaced.count has a @Length, but is no Ints or Doubles");
    assertThatThrownBy(() -> RecordCodec.of(TooLong.class)).hasMessageContaining("0 to 65536");
  }

  @Test
  void equalVectorsGiveEqualBytesAndComeBack() {
    Columns columns = oneAgent(new Fixed(Doubles.of(7, Double.longBitsToDouble(-1))));
    Doubles patched = ((Fixed) view(columns, 0)).items().with(0, -0.0);

    assertThat(bytes(new Fixed(patched))).isEqualTo(bytes(new Free(Doubles.of(-0.0, Double.NaN))));
    for (Record value : List.of(unpacked(patched), new Inner(Ints.generate(LENGTH, k -> -k)))) {
      assertThat(RecordCodec.of(value.getClass()).read(new Input(bytes(value)))).isEqualTo(value);
    }
  }

  @Test
  void theSchemaHasTheLength() {
    assertThat(RecordCodec.of(Free.class).schema()).isEqualTo("(Doubles items)");
    assertThat(RecordCodec.of(Inner.class).schema()).isEqualTo("(Ints[13] genes)");
  }

  @Test
  void aSizeBeyondTheBytesAllocatesNothing() {
    Output out = new Output(16);
    out.writeBoolean(true);
    out.writeVarInt(Integer.MAX_VALUE - 9, true);

    assertThatThrownBy(() -> RecordCodec.decode(new Input(out.toBytes()), Free.class))
        .isInstanceOf(KryoException.class);
  }

  private static Unpacked unpacked(Doubles items) {
    return new Unpacked(
        "a", items, items, new Fixed(items), List.of(List.of(items)), List.of(new Fixed(items)));
  }

  private static Columns oneAgent(Record state) {
    Columns columns = new Columns(false, Packer.of(state.getClass()));
    columns.add(0, 0, 0, 0, state, 0);
    return columns;
  }

  private static Record view(Columns columns, int agent) {
    return columns.packer.read(columns.words, agent * columns.width, columns.references, agent);
  }

  private static byte[] bytes(Record value) {
    Output out = new Output(64, -1);
    RecordCodec.encode(out, value);
    return out.toBytes();
  }
}
