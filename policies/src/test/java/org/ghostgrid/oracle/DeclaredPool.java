package org.ghostgrid.oracle;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.model.Pool;
import org.ghostgrid.oracle.Event.Kind;

/** A pool. */
record DeclaredPool<T extends Record>(Breed<T> breed, Predicate<T> test) implements Pool<T> {
  /** The one that a draw of 63 bits gives, as a round begins. */
  Optional<Body> member(long draw, Body asker, StageRun stage) {
    List<Body> first = stage.run.all(breed).filter(body -> passes(body.shown)).toList();
    List<Body> members =
        first.stream()
            .filter(body -> !body.dead && passes(body.state))
            .sorted(
                Comparator.<Body, Long>comparing(
                    body -> HashKeys.mix(registeredId(body)), Long::compareUnsigned))
            .toList();
    if (members.isEmpty()) {
      stage.note(Kind.EMPTY_POOL, Stream.of(asker));
      return Optional.empty();
    }
    Body member =
        members.get(
            BigInteger.valueOf(draw)
                .multiply(BigInteger.valueOf(members.size()))
                .shiftRight(63)
                .intValueExact());
    stage.note(
        breed.isLayer() ? Kind.CELL_FROM_POOL : Kind.AGENT_FROM_POOL, Stream.of(asker, member));
    if (members.size() < first.size()) {
      stage.note(Kind.SHRUNK_POOL, Stream.of(asker));
    }
    return Optional.of(member);
  }

  private boolean passes(Record state) {
    return test.test(breed.type().cast(state));
  }

  /** The cells of a tile stay together, row by row. */
  private long registeredId(Body body) {
    return breed.isLayer() ? breed.grid().tileIdOf(breed.index(), body) : body.id;
  }
}
