package org.ghostgrid.core.plan;

import java.util.function.Consumer;
import org.ghostgrid.core.math.GraphGenerator;
import org.ghostgrid.model.UndirectedNetwork;
import org.ghostgrid.model.Wiring;

/** A declared network that keeps both ends of its links in one lane. */
final class UndirectedPlan<S extends Record> extends NetworkPlan<S, S>
    implements UndirectedNetwork<S> {
  UndirectedPlan(Declarations model, String name, int index, SpeciesPlan<S> species) {
    super(model, name, index, species, species);
  }

  @Override
  public boolean isDirected() {
    return false;
  }

  @Override
  public UndirectedNetwork<S> wire(Consumer<? super Wiring<S>> rule) {
    super.wire(rule);
    return this;
  }

  @Override
  public UndirectedNetwork<S> random(double meanDegree) {
    require(
        meanDegree >= 0 && Double.isFinite(meanDegree), "a mean degree of 0 or more", meanDegree);
    generate(new GraphGenerator.Uniform(meanDegree));
    return this;
  }

  @Override
  public UndirectedNetwork<S> smallWorld(int degree, double rewiring) {
    require(degree >= 0 && degree % 2 == 0, "an even degree of 0 or more", degree);
    require(rewiring >= 0 && rewiring <= 1, "a chance of rewiring from 0 to 1", rewiring);
    generate(new GraphGenerator.SmallWorld(degree, rewiring));
    return this;
  }

  @Override
  public UndirectedNetwork<S> scaleFree(int linksEach) {
    require(linksEach >= 1, "1 or more links for each agent", linksEach);
    generate(new GraphGenerator.ScaleFree(linksEach));
    return this;
  }

  private void require(boolean holds, String what, Number given) {
    model.require(holds, "the network " + name() + " needs " + what + ", not " + given);
  }
}
