package org.ghostgrid.oracle;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.model.Pool;
import org.ghostgrid.oracle.Event.Kind;
import org.jspecify.annotations.Nullable;

/** A pool, perhaps with weights. */
record DeclaredPool<T extends Record>(
    Breed<T> breed, Predicate<T> test, @Nullable ToDoubleFunction<T> weight) implements Pool<T> {
  /** The one that a draw of 63 bits gives, as a round begins. */
  Optional<Body> member(long draw, Body asker, StageRun stage) {
    List<Body> first = stage.run.all(breed).filter(body -> passes(body.shown)).toList();
    List<Body> members =
        first.stream()
            .filter(body -> !body.dead && passes(body.state) && weightOf(body) > 0)
            .sorted(
                Comparator.<Body, Long>comparing(
                    body -> HashKeys.mix(registeredId(body)), Long::compareUnsigned))
            .toList();
    if (members.isEmpty()) {
      stage.note(Kind.EMPTY_POOL, Stream.of(asker));
      return Optional.empty();
    }
    long[] lots = lots(members);
    long rank =
        BigInteger.valueOf(draw)
            .multiply(BigInteger.valueOf(LongStream.of(lots).sum()))
            .shiftRight(63)
            .longValueExact();
    int chosen = 0;
    while (rank >= lots[chosen]) {
      rank -= lots[chosen++];
    }
    Body member = members.get(chosen);
    if (weight != null) {
      stage.note(
          breed.isLayer() ? Kind.CELL_BY_WEIGHT : Kind.AGENT_BY_WEIGHT, Stream.of(asker, member));
    }
    stage.note(
        breed.isLayer() ? Kind.CELL_FROM_POOL : Kind.AGENT_FROM_POOL, Stream.of(asker, member));
    if (members.size() < first.size()) {
      stage.note(Kind.SHRUNK_POOL, Stream.of(asker));
    }
    return Optional.of(member);
  }

  private long[] lots(List<Body> members) {
    double total =
        members.stream()
            .map(body -> new BigDecimal(weightOf(body)))
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
    int scale = weight == null ? 0 : 60 - Math.getExponent(total);
    return members.stream()
        .mapToLong(body -> Math.max(1, (long) Math.scalb(weightOf(body), scale)))
        .toArray();
  }

  private double weightOf(Body body) {
    return weight == null ? 1 : weight.applyAsDouble(breed.type().cast(body.state));
  }

  private boolean passes(Record state) {
    return test.test(breed.type().cast(state));
  }

  /** The cells of a tile stay together, row by row. */
  private long registeredId(Body body) {
    return breed.isLayer() ? breed.grid().tileIdOf(breed.index(), body) : body.id;
  }
}
