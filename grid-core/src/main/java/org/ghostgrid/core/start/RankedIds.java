package org.ghostgrid.core.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.jspecify.annotations.Nullable;

/**
 * The initial agents of one species, on all peers, by rank: the given ones in order of id, and then
 * the populations.
 */
public final class RankedIds {
  /** Takes an agent and its place. */
  @FunctionalInterface
  public interface Sink {
    void accept(long id, double x, double y, double z);
  }

  /** The same with what a file says of its state, if anything. */
  @FunctionalInterface
  public interface StateSink {
    void accept(long id, double x, double y, double z, Supplier<@Nullable Record> given);
  }

  private record Block(int ordinal, long firstRank, long firstId, long count) {}

  private final InitialState initial;
  private final int species;
  private final long[] given;
  private final Block[] blocks;
  private final long count;

  public RankedIds(InitialState initial, int species) {
    this.initial = initial;
    this.species = species;
    LongStream.Builder ids = LongStream.builder();
    long[] nextId = {0};
    initial
        .given()
        .forEach(
            row -> {
              nextId[0] = GivenAgents.nextId(nextId[0], row.id());
              if (row.species() == species) {
                ids.add(row.id());
              }
            });
    given = ids.build().sorted().toArray();
    List<Block> found = new ArrayList<>();
    long rank = given.length;
    for (int ordinal = 0; ordinal < initial.populations().size(); ordinal++) {
      Population population = initial.populations().get(ordinal);
      if (population.species() == species) {
        found.add(new Block(ordinal, rank, nextId[0], population.count()));
        rank += population.count();
      }
      nextId[0] += population.count();
    }
    count = rank;
    blocks = found.toArray(Block[]::new);
  }

  public long count() {
    return count;
  }

  public long idOf(long rank) {
    if (rank >= 0 && rank < given.length) {
      return given[(int) rank];
    }
    for (Block block : blocks) {
      if (rank >= block.firstRank && rank < block.firstRank + block.count) {
        return block.firstId + rank - block.firstRank;
      }
    }
    throw new IllegalArgumentException("there is no rank " + rank + " among " + count + " agents");
  }

  /** The rank of an id, or a negative number if none of these agents has it. */
  public long rankOf(long id) {
    for (Block block : blocks) {
      if (id >= block.firstId && id < block.firstId + block.count) {
        return block.firstRank + id - block.firstId;
      }
    }
    return Arrays.binarySearch(given, id);
  }

  /** Yields those in an area. */
  public void forEach(Rect area, Space space, long seed, Sink sink) {
    forEachWithState(area, space, seed, (id, x, y, z, state) -> sink.accept(id, x, y, z));
  }

  public void forEachWithState(Rect area, Space space, long seed, StateSink sink) {
    IntFunction<Record> states = initial.states().get(species);
    if (given.length > 0) {
      initial
          .given()
          .forEach(
              row -> {
                if (row.species() == species && area.contains(row.x(), row.y())) {
                  sink.accept(row.id(), row.x() + 0.0, row.y() + 0.0, row.z() + 0.0, row::state);
                }
              });
    }
    for (Block block : blocks) {
      PopulationScatter.within(
          area,
          space,
          seed,
          block.ordinal,
          initial.populations().get(block.ordinal),
          (index, x, y) -> {
            long id = block.firstId + index;
            sink.accept(
                id,
                x,
                y,
                PopulationScatter.depthOf(id, space, seed),
                () -> states == null ? null : states.apply((int) (block.firstRank + index)));
          });
    }
  }
}
