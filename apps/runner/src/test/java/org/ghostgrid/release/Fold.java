package org.ghostgrid.release;

import java.util.List;
import java.util.function.ToLongFunction;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Founder;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Species;

/** A hash of all that an agent has met, in which a wrong bit or a wrong order shows. */
final class Fold {
  private Fold() {}

  /** The state of an agent that is nothing but such a hash. */
  record Memo(long hash) {
    static Memo of(Origin me) {
      return new Memo(origin(0, me));
    }
  }

  static long of(long hash, long... values) {
    long mixed = hash;
    for (long value : values) {
      mixed = (mixed * 31 + value + 1) * 0x9E3779B97F4A7C15L;
      mixed ^= mixed >>> 29;
    }
    return mixed;
  }

  /** Not the raw bits, since a NaN's payload does not survive travel. */
  static long bits(double value) {
    return Double.doubleToLongBits(value);
  }

  /** From -1 to 1. */
  static double signed(long hash) {
    return (hash >> 11) * 0x1p-52;
  }

  /** Small enough for a sum of many to keep every bit. */
  static double term(long hash) {
    return (double) (hash >>> 34);
  }

  @SafeVarargs
  static <T> T pick(long hash, T... choices) {
    return choices[Math.floorMod(hash, choices.length)];
  }

  /**
   * The picks of 1.0.0's {@code isOneOf}, on which stored runs rest. It has since been corrected.
   */
  static boolean isOnStride(Founder me, long some) {
    long stride = Math.max(1, me.count() / some);
    return me.rank() % stride == stride / 2 && me.rank() / stride < some;
  }

  static long origin(long hash, Origin me) {
    return of(hash, me.id(), bits(me.x()), bits(me.y()), bits(me.z()), bits(me.dice().uniform()));
  }

  static <S extends Record> long one(long hash, Neighbour<S> other, ToLongFunction<S> read) {
    return of(
        hash,
        other.id(),
        bits(other.dx()),
        bits(other.dy()),
        bits(other.dz()),
        bits(other.distance()),
        read.applyAsLong(other.state()));
  }

  static <S extends Record> long all(
      long hash, Iterable<Neighbour<S>> others, ToLongFunction<S> read) {
    long mixed = hash;
    for (Neighbour<S> other : others) {
      mixed = one(mixed, other, read);
    }
    return mixed;
  }

  static <S extends Record> long links(long hash, List<Link<S>> links, ToLongFunction<S> read) {
    long mixed = of(hash, links.size());
    for (Link<S> link : links) {
      mixed = of(one(mixed, link, read), bits(link.weight()));
    }
    return mixed;
  }

  /** Folds an event into an agent, with a draw so that the place in its stream shows too. */
  static long note(Agent<Memo> me, long... values) {
    long hash = of(origin(me.state().hash(), me), values);
    me.become(new Memo(of(hash, me.step())));
    return hash;
  }

  /** A species with a column of its own, so that the series tells where a run first went wrong. */
  static Species<Memo> species(Blueprint model, String name) {
    Species<Memo> species = model.species(name, Memo.class, Memo::of);
    model.observe(name + "-hash", model.sum(species, memo -> term(memo.hash())));
    return species;
  }
}
