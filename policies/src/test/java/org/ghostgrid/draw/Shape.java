package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.model.Doubles;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Ints;
import org.ghostgrid.model.Length;
import org.ghostgrid.model.RealCell;

/**
 * A record type that is made from a hash and hashes back through every component. So whatever an
 * agent once saw wrong stays wrong to the end of the run.
 */
record Shape<S extends Record>(
    Class<S> type,
    LongFunction<S> maker,
    ToLongFunction<S> hasher,
    BiFunction<S, Long, S> changer) {
  record Plain(long mind) {}

  record Mixed(
      int count, double mass, float tint, boolean awake, short age, byte rank, char mark) {}

  enum Mood {
    CALM,
    HUNGRY,
    AFRAID
  }

  record Memory(long what, List<String> words) {}

  record Rich(String name, Mood mood, List<Memory> memories, Plain core, Double wish) {}

  record Genome(@Length(5) Ints genes, boolean awake) {}

  record Learner(@Length(6) Doubles hopes, long mind, Genome genome, @Length(6) Doubles fears) {}

  record Diary(@Length(3) Ints days, Doubles prices, List<Ints> pages) {}

  private static final List<String> WORDS =
      List.of("", "a", "wolf", "brebis égarée", "羊🐑", "long ".repeat(30));

  static final Shape<Plain> PLAIN = new Shape<>(Plain.class, Plain::new, Plain::mind);
  static final Shape<IntCell> WHOLE =
      new Shape<>(IntCell.class, hash -> new IntCell((int) hash), cell -> fold(cell.value()));
  static final Shape<RealCell> REAL =
      new Shape<>(
          RealCell.class,
          hash -> new RealCell(amount(hash)),
          cell -> fold(Double.doubleToLongBits(cell.value())));

  /** Those that agents may have. */
  static final List<Shape<?>> ALL =
      List.of(
          PLAIN,
          PLAIN,
          new Shape<>(Mixed.class, Shape::mixed, Shape::hashMixed),
          new Shape<>(Rich.class, Shape::rich, Shape::hashRich),
          new Shape<>(Learner.class, Shape::learner, Shape::hashLearner, Shape::learn),
          new Shape<>(Diary.class, Shape::diary, Shape::hashDiary));

  /** Those that cells may have. */
  static final List<Shape<?>> OF_CELLS =
      Stream.concat(Stream.of(WHOLE, REAL), ALL.stream())
          .filter(shape -> !Packer.of(shape.type).usesReferences())
          .distinct()
          .toList();

  static Shape<?> ofCell(Record state) {
    return OF_CELLS.stream()
        .filter(shape -> shape.type.isInstance(state))
        .findFirst()
        .orElseThrow();
  }

  Shape(Class<S> type, LongFunction<S> maker, ToLongFunction<S> hasher) {
    this(type, maker, hasher, (old, hash) -> maker.apply(hash));
  }

  /** One that may be made of parts of the old. */
  S change(S old, long hash) {
    return changer.apply(old, hash);
  }

  S make(long hash) {
    return maker.apply(hash);
  }

  long hash(S value) {
    return hasher.applyAsLong(value);
  }

  /** A number of either sign and of any size up to 2⁹⁰, so that a rounded sum shows its order. */
  static double amount(long hash) {
    return Math.scalb((double) (hash >> 11), (int) (hash & 127) - 90);
  }

  private static Mixed mixed(long hash) {
    return new Mixed(
        (int) hash,
        amount(hash),
        hash >> 40,
        hash < 0,
        (short) (hash >> 8),
        (byte) (hash >> 16),
        (char) (hash >> 24));
  }

  private static long hashMixed(Mixed value) {
    return fold(
        value.count(),
        Double.doubleToLongBits(value.mass()),
        Float.floatToIntBits(value.tint()),
        value.awake() ? 1 : 0,
        value.age(),
        value.rank(),
        value.mark());
  }

  private static Rich rich(long hash) {
    List<Memory> memories = new ArrayList<>();
    for (int i = 0; i < (hash >> 8 & 3); i++) {
      memories.add(new Memory(hash >> i, WORDS.subList(i, i + (int) (hash >> 12 & 3))));
    }
    return new Rich(
        WORDS.get(Math.floorMod(hash, WORDS.size())),
        Mood.values()[Math.floorMod(hash >> 4, 3)],
        memories,
        new Plain(hash),
        hash < 0 ? null : amount(hash));
  }

  private static long hashRich(Rich value) {
    long hash =
        fold(
            value.name().hashCode(),
            value.mood().ordinal(),
            value.core().mind(),
            Objects.hashCode(value.wish()));
    for (Memory memory : value.memories()) {
      hash = fold(hash, memory.what(), memory.words().hashCode());
    }
    return hash;
  }

  private static Ints ints(int size, long hash) {
    return Ints.generate(size, index -> (int) fold(hash, index));
  }

  private static Doubles doubles(int size, long hash) {
    return Doubles.generate(size, index -> amount(fold(hash, index)));
  }

  private static Learner learner(long hash) {
    return new Learner(
        doubles(6, hash), hash, new Genome(ints(5, hash), hash < 0), doubles(6, ~hash));
  }

  /** Changes a few items or many, and at times swaps two vectors. */
  private static Learner learn(Learner old, long hash) {
    Doubles hopes = old.hopes();
    Ints genes = old.genome().genes();
    for (int left = (hash & 7) == 0 ? 12 : (int) (hash >> 3 & 3); left > 0; left--) {
      long news = fold(hash, left);
      hopes = hopes.with(Math.floorMod(news, 6), amount(news));
      genes = genes.with(Math.floorMod(news, 5), (int) news);
    }
    Genome genome = new Genome(genes, hash < 0);
    return (hash >> 5 & 3) == 0
        ? new Learner(old.fears(), hash, genome, hopes)
        : new Learner(hopes, hash, genome, old.fears());
  }

  private static long hashLearner(Learner value) {
    return fold(
        value.mind(),
        value.hopes().hashCode(),
        Double.doubleToLongBits(value.fears().get(Math.floorMod(value.mind(), 6))),
        value.genome().genes().hashCode(),
        value.genome().awake() ? 1 : 0);
  }

  private static Diary diary(long hash) {
    return new Diary(
        ints(3, hash),
        hash < 0 ? null : doubles((int) (hash & 3), hash),
        List.of(ints((int) (hash >> 2 & 3), ~hash)));
  }

  private static long hashDiary(Diary value) {
    return fold(
        value.days().hashCode(), Objects.hashCode(value.prices()), value.pages().hashCode());
  }

  static long fold(long... values) {
    long hash = 0;
    for (long value : values) {
      hash = HashKeys.with(hash, value);
    }
    return hash;
  }
}
