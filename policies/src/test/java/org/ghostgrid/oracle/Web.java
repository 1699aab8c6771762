package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Walk;
import org.ghostgrid.model.Wiring;
import org.ghostgrid.oracle.Event.Kind;

/** A declared network, and its links in one plain list. */
class Web<S extends Record, T extends Record> implements Network<S, T> {
  /** One link. Two that are alike are still two. */
  static final class Strand {
    final long from;
    final long to;
    final double weight;

    Strand(long from, long to, double weight) {
      this.from = from;
      this.to = to;
      this.weight = weight + 0.0;
    }
  }

  /** A walk. */
  record Way<S extends Record, T extends Record>(Web<?, ?> web, boolean outgoing, Breed<T> seen)
      implements Walk<S, T> {}

  /** A link as one of its ends meets it. */
  record Followed<T extends Record>(
      Web<?, ?> web, Strand strand, Body body, T state, double dx, double dy, double dz)
      implements Link<T> {
    @Override
    public long id() {
      return body.id;
    }

    @Override
    public double weight() {
      return strand.weight;
    }
  }

  final Breed<S> from;
  final Breed<T> to;
  final List<Strand> made = new ArrayList<>();
  final Set<Strand> cut = new HashSet<>();
  Consumer<? super Wiring<S>> wiring = agent -> {};
  private final String name;
  final List<Strand> strands = new ArrayList<>();

  Web(String name, Breed<S> from, Breed<T> to) {
    this.name = name;
    this.from = from;
    this.to = to;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Network<S, T> wire(Consumer<? super Wiring<S>> rule) {
    wiring = rule;
    return this;
  }

  <O extends Record> List<Link<O>> follow(Body walker, Way<?, O> way, StageRun stage) {
    Geometry world = stage.run.geometry;
    List<Link<O>> links = new ArrayList<>();
    forEachEnd(
        walker.id,
        way.outgoing,
        (strand, id) -> {
          Body other = find(stage.run.bodies, way.seen, id).orElseThrow();
          stage.note(other == walker ? Kind.LOOP : Kind.WALK, Stream.of(walker, other));
          links.add(
              new Followed<>(
                  this,
                  strand,
                  other,
                  way.seen.type().cast(other.shown),
                  world.dx(walker, other),
                  world.dy(walker, other),
                  world.dz(walker, other)));
        });
    links.sort(Comparator.<Link<O>>comparingLong(Link::id).thenComparingDouble(Link::weight));
    return links;
  }

  /** Yields each link that goes from an agent, or comes to it, with the id of its other end. */
  void forEachEnd(long agent, boolean outgoing, ObjLongConsumer<Strand> action) {
    for (Strand strand : strands) {
      if ((outgoing ? strand.from : strand.to) == agent) {
        action.accept(strand, outgoing ? strand.to : strand.from);
      }
    }
  }

  /** Makes the changes, given the agents before the stage and after it. */
  void settle(List<Body> before, List<Body> after, Consumer<Event> witness) {
    for (Strand strand : made) {
      boolean stands = ends(after, strand).size() == 2;
      boolean mutual =
          strand.from != strand.to
              && made.stream()
                  .anyMatch(other -> other.from == strand.to && other.to == strand.from);
      Kind kind =
          ends(before, strand).size() < 2
              ? Kind.LINK_TO_NEWBORN
              : mutual ? Kind.MUTUAL_LINK : Kind.LINK;
      witness.accept(Event.of(stands ? kind : Kind.LINK_TO_DEAD, ends(after, strand).stream()));
    }
    for (Strand strand : strands) {
      List<Body> was = ends(before, strand);
      List<Body> is = ends(after, strand);
      if (cut.contains(strand) || is.size() < 2) {
        witness.accept(Event.of(is.size() < 2 ? Kind.LINK_DIES : Kind.UNLINK, was.stream()));
      } else if (was.size() == 2 && was.get(0).x != is.get(0).x && was.get(1).x != is.get(1).x) {
        witness.accept(Event.of(Kind.BOTH_ENDS_MOVE, Stream.concat(was.stream(), is.stream())));
      }
    }
    strands.addAll(made);
    strands.removeIf(strand -> cut.contains(strand) || ends(after, strand).size() < 2);
    made.clear();
    cut.clear();
  }

  private List<Body> ends(List<Body> bodies, Strand strand) {
    return Stream.of(find(bodies, from, strand.from), find(bodies, to, strand.to))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Body> find(List<Body> bodies, Breed<?> breed, long id) {
    for (Body body : bodies) {
      if (body.id == id && body.breed == breed) {
        return Optional.of(body);
      }
    }
    return Optional.empty();
  }

  LinkRow rowOf(Strand strand) {
    return new LinkRow(strand.from, strand.to, strand.weight);
  }

  List<LinkRow> rows() {
    return strands.stream()
        .map(this::rowOf)
        .sorted(
            Comparator.comparingLong(LinkRow::from)
                .thenComparingLong(LinkRow::to)
                .thenComparingDouble(LinkRow::weight))
        .toList();
  }
}
