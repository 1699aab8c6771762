package org.ghostgrid.core.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Turns;
import org.jspecify.annotations.Nullable;

/** What a stage of turns declares, beyond the name and timing that any stage has. */
public final class TurnsPlan implements Turns {
  private final Declarations model;
  private final StagePlan stage;
  private final Map<SpeciesPlan<?>, Consumer<Actor<Record>>> rules = new LinkedHashMap<>();
  private final Map<SpeciesPlan<?>, ToDoubleFunction<Record>> times = new LinkedHashMap<>();
  private final List<PoolPlan<?>> pools = new ArrayList<>();
  private double reach = Double.POSITIVE_INFINITY;
  private List<SpeciesPlan<?>> touched = List.of();
  private List<NetworkPlan<?, ?>> networks = List.of();

  TurnsPlan(Declarations model, StagePlan stage) {
    this.model = model;
    this.stage = stage;
  }

  @Override
  public <S extends Record> Turns each(Species<S> species, Consumer<Actor<S>> rule) {
    declare(rules, species, Interaction.erase(rule), "a rule");
    return this;
  }

  @Override
  public <S extends Record> Turns at(Species<S> species, ToDoubleFunction<S> time) {
    declare(times, species, Interaction.erase(time), "an at()");
    checkReach();
    return this;
  }

  private <V> void declare(Map<SpeciesPlan<?>, V> all, Species<?> species, V code, String what) {
    model.checkOpen();
    if (all.putIfAbsent(SpeciesPlan.of(species), code) != null) {
      throw new IllegalStateException(
          "stage %s already has %s for %s".formatted(stage.name(), what, species.name()));
    }
  }

  @Override
  public Turns within(double distance) {
    // A reach nearly always comes from a parameter, so the config takes the blame.
    model.require(
        distance >= 0 && distance <= Plan.MAX_RADIUS,
        "stage %s needs a reach from 0 to 1e18, not %s".formatted(stage.name(), distance));
    reach = distance + 0.0;
    checkReach();
    return this;
  }

  @Override
  public <T extends Record> Pool<T> pool(Species<T> species, Predicate<T> test) {
    return addPool(species, test, null);
  }

  @Override
  public <T extends Record> Pool<T> pool(
      Species<T> species, Predicate<T> test, ToDoubleFunction<T> weight) {
    return addPool(species, test, Objects.requireNonNull(weight));
  }

  private <T extends Record> Pool<T> addPool(
      Species<T> species, Predicate<T> test, @Nullable ToDoubleFunction<T> weight) {
    model.checkOpen();
    PoolPlan<T> pool = new PoolPlan<>(stage, pools.size(), SpeciesPlan.of(species), test, weight);
    pools.add(pool);
    checkReach();
    return pool;
  }

  /** Checked at each declaration, so that the error has the model's line. */
  private void checkReach() {
    if (isBounded() && (isTimed() || !pools.isEmpty())) {
      throw new IllegalStateException(
          "stage %s has %s, which can reach anywhere; leave out within()"
              .formatted(stage.name(), isTimed() ? "at()" : "a pool"));
    }
  }

  @Override
  public Turns every(int steps) {
    stage.every(steps);
    return this;
  }

  @Override
  public Turns when(Predicate<Census> condition) {
    stage.when(condition);
    return this;
  }

  @Override
  public Turns takeCensus() {
    stage.takeCensus();
    return this;
  }

  @Override
  public Turns asSetup() {
    stage.makeSetup();
    return this;
  }

  /** Checks the whole, once the model is defined, and finds what the rules can touch. */
  void close(List<SpeciesPlan<?>> stored, List<NetworkPlan<?, ?>> allNetworks) {
    if (isTimed() && !times.keySet().equals(rules.keySet())) {
      throw new IllegalStateException(
          "stage "
              + stage.name()
              + " runs by time, so each of its species needs both at() and each()");
    }

    if (isTimed() && stage.isSetup()) {
      throw new IllegalStateException(
          "no time passes in the setup " + stage.name() + ", so it takes no at()");
    }
    HeldHandles held = new HeldHandles(List.of(rules.keySet(), rules.values(), pools));
    networks =
        allNetworks.stream().filter(network -> !isBounded() && held.mayHold(network)).toList();
    touched = stored.stream().filter(held::mayHold).toList();
  }

  public StagePlan stage() {
    return stage;
  }

  public Map<SpeciesPlan<?>, Consumer<Actor<Record>>> rules() {
    return rules;
  }

  /** Empty unless it {@link #isTimed}. */
  public Map<SpeciesPlan<?>, ToDoubleFunction<Record>> times() {
    return times;
  }

  public boolean isTimed() {
    return !times.isEmpty();
  }

  public List<PoolPlan<?>> pools() {
    return pools;
  }

  /** Infinite unless it {@link #isBounded}. */
  public double reach() {
    return reach;
  }

  public boolean isBounded() {
    return reach < Double.POSITIVE_INFINITY;
  }

  /** The species and layers that its rules may read or change. */
  public List<SpeciesPlan<?>> touched() {
    return touched;
  }

  /** The networks likewise. */
  public List<NetworkPlan<?, ?>> networks() {
    return networks;
  }

  String schema() {
    return (isTimed() ? "turns by time " : "turns ")
        + rules.keySet().stream().map(SpeciesPlan::name).toList();
  }
}
