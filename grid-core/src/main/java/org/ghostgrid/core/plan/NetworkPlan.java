package org.ghostgrid.core.plan;

import java.util.function.Consumer;
import org.ghostgrid.core.math.GraphGenerator;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * A declared network. An agent keeps its links in <em>lanes</em>: one for each network and
 * direction, and so just one for an undirected network.
 */
public sealed class NetworkPlan<S extends Record, T extends Record> implements Network<S, T>
    permits UndirectedPlan {
  /** A lane must fit a byte. */
  static final int MAX_NETWORKS = 128;

  final Declarations model;
  private final String name;
  private final int index;
  private final SpeciesPlan<S> from;
  private final SpeciesPlan<T> to;
  private @Nullable Consumer<Wiring<Record>> wiring;
  private @Nullable GraphGenerator generator;

  NetworkPlan(Declarations model, String name, int index, SpeciesPlan<S> from, SpeciesPlan<T> to) {
    this.model = model;
    this.name = name;
    this.index = index;
    this.from = from;
    this.to = to;
  }

  /** The declaration behind a handle that the model passes back. */
  public static <S extends Record, T extends Record> NetworkPlan<S, T> of(Network<S, T> network) {
    return (NetworkPlan<S, T>) network;
  }

  public static boolean isOutgoing(int lane) {
    return (lane & 1) == 0;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Network<S, T> wire(Consumer<? super Wiring<S>> rule) {
    checkUnwired();
    wiring = Interaction.erase(rule);
    return this;
  }

  void generate(GraphGenerator graph) {
    checkUnwired();
    generator = graph;
  }

  private void checkUnwired() {
    model.checkOpen();
    if (isWired()) {
      throw new IllegalStateException(
          "the network " + name + " already has a " + (wiring == null ? "generator" : "wire()"));
    }
  }

  /** Whether the model makes initial links, by a rule or by a generator. */
  public boolean isWired() {
    return wiring != null || generator != null;
  }

  public boolean isDirected() {
    return true;
  }

  /** Whom it links, for people to read. */
  public String ends() {
    return isDirected()
        ? "from " + from.name() + " to " + to.name()
        : "undirected, among " + from.name();
  }

  public int index() {
    return index;
  }

  public SpeciesPlan<S> from() {
    return from;
  }

  public SpeciesPlan<T> to() {
    return to;
  }

  public int outLane() {
    return 2 * index;
  }

  public int inLane() {
    return isDirected() ? outLane() + 1 : outLane();
  }

  public @Nullable Consumer<Wiring<Record>> wiring() {
    return wiring;
  }

  public @Nullable GraphGenerator generator() {
    return generator;
  }
}
