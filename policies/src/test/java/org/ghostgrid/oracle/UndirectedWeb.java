package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.model.UndirectedNetwork;
import org.ghostgrid.model.Wiring;

/** A network with no direction, and its generators, which go through all pairs or all ends. */
final class UndirectedWeb<S extends Record> extends Web<S, S> implements UndirectedNetwork<S> {
  /** The ranks that one rank links to. */
  private interface Generator {
    Iterable<Integer> targets(int rank, int count, long key);
  }

  UndirectedWeb(String name, Breed<S> breed) {
    super(name, breed, breed);
  }

  @Override
  void forEachEnd(long agent, boolean outgoing, ObjLongConsumer<Strand> action) {
    for (Strand strand : strands) {
      if (strand.from == agent || strand.to == agent) {
        action.accept(strand, strand.from == agent ? strand.to : strand.from);
      }
    }
  }

  @Override
  LinkRow rowOf(Strand strand) {
    return new LinkRow(
        Math.min(strand.from, strand.to), Math.max(strand.from, strand.to), strand.weight);
  }

  @Override
  public UndirectedNetwork<S> wire(Consumer<? super Wiring<S>> rule) {
    super.wire(rule);
    return this;
  }

  private UndirectedNetwork<S> generate(Generator generator) {
    return wire(
        me ->
            generator
                .targets((int) me.rank(), (int) me.count(), ((Weaver<?>) me).moment())
                .forEach(rank -> me.linkTo(rank, 1)));
  }

  /**
   * Those that are nearer forwards round the ring than backwards, or as near and of higher rank.
   */
  private static List<Integer> ahead(int rank, int count) {
    return IntStream.range(1, count)
        .filter(step -> 2 * step < count || (2 * step == count && rank + step < count))
        .mapToObj(step -> (rank + step) % count)
        .toList();
  }

  @Override
  public UndirectedNetwork<S> random(double meanDegree) {
    return generate(
        (rank, count, key) -> {
          KeyedDice dice = new KeyedDice(HashKeys.dice(key, rank));
          List<Integer> targets = new ArrayList<>();
          double misses = -1;
          for (int other : ahead(rank, count)) {
            if (misses < 0) {
              double chance = Math.min(1, meanDegree / (count - 1));
              misses = Math.floor(dice.exponential(-StrictMath.log1p(-chance)));
            }
            if (misses-- == 0) {
              targets.add(other);
            }
          }
          return targets;
        });
  }

  @Override
  public UndirectedNetwork<S> smallWorld(int degree, double rewiring) {
    return generate(
        (rank, count, key) -> {
          KeyedDice dice = new KeyedDice(HashKeys.dice(key, rank));
          List<Integer> far =
              IntStream.range(degree / 2 + 1, count)
                  .filter(length -> 2 * length < count)
                  .mapToObj(
                      length -> Math.floorMod(rank + (length % 2 == 1 ? length : -length), count))
                  .toList();
          Set<Integer> targets = new LinkedHashSet<>();
          for (int near : ahead(rank, count).stream().limit(degree / 2).toList()) {
            boolean moves = dice.chance(rewiring) && !targets.containsAll(far);
            for (int before = targets.size(); targets.size() == before; ) {
              targets.add(moves ? far.get(dice.below(far.size())) : near);
            }
          }
          return targets;
        });
  }

  @Override
  public UndirectedNetwork<S> scaleFree(int linksEach) {
    return generate(
        (rank, count, key) -> {
          if (rank <= linksEach) {
            return IntStream.range(0, rank).boxed().toList();
          }
          List<Integer> ends = new ArrayList<>();
          for (int earlier = 0; earlier < rank; earlier++) {
            int before = ends.size();
            ends.addAll(Collections.nCopies(linksEach, earlier));
            for (int draw = 0; earlier > linksEach && draw < linksEach; draw++) {
              ends.add(ends.get(place(key, earlier, draw, before)));
            }
          }
          Set<Integer> targets = new LinkedHashSet<>();
          for (int draw = 0; targets.size() < linksEach; draw++) {
            targets.add(ends.get(place(key, rank, draw, ends.size())));
          }
          return targets;
        });
  }

  private static int place(long key, int rank, int draw, int ends) {
    return new KeyedDice(HashKeys.with(HashKeys.dice(key, rank), draw)).below(ends);
  }
}
