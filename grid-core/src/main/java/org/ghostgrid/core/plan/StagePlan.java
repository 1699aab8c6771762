package org.ghostgrid.core.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.jspecify.annotations.Nullable;

/** A declared stage: its rules, sights and interactions. */
public final class StagePlan implements Stage {
  private final Declarations model;
  private final int index;
  private final String name;
  private final Map<Integer, Consumer<Agent<Record>>> rules = new HashMap<>();
  private final List<SightPlan<?>> sights = new ArrayList<>();
  private final List<Interaction> interactions = new ArrayList<>();

  StagePlan(Declarations model, int index, String name) {
    this.model = model;
    this.index = index;
    this.name = name;
  }

  @Override
  public <S extends Record> Stage each(Species<S> species, Consumer<Agent<S>> rule) {
    checkOpen();
    if (rules.putIfAbsent(SpeciesPlan.of(species).index(), Interaction.erase(rule)) != null) {
      throw new IllegalStateException(
          "stage " + name + " already has a rule for " + species.name());
    }
    return this;
  }

  @Override
  public <S extends Record> Sight<S> sight(Species<S> seen, double radius) {
    return addSight(null, seen, radius);
  }

  @Override
  public <S extends Record> Sight<S> sight(Species<?> viewer, Species<S> seen, double radius) {
    return addSight(SpeciesPlan.of(viewer), seen, radius);
  }

  private <S extends Record> Sight<S> addSight(
      @Nullable SpeciesPlan<?> viewer, Species<S> seen, double radius) {
    checkOpen();
    // A radius nearly always comes from a parameter, so the config takes the blame.
    model.require(
        radius >= 0 && radius <= Plan.MAX_RADIUS,
        "the sight on "
            + seen.name()
            + " in stage "
            + name
            + " needs a radius from 0 to 1e18, not "
            + radius);
    SightPlan<S> sight =
        new SightPlan<>(model.nextSightIndex(), index, viewer, SpeciesPlan.of(seen), radius);
    sights.add(sight);
    return sight;
  }

  @Override
  public <S extends Record, T extends Record, P extends Record> Request<S, T, P> request(
      Species<S> asker, Species<T> target, Class<P> payload) {
    checkOpen();
    RequestPlan<S, T, P> request =
        new RequestPlan<>(
            this, SpeciesPlan.of(asker), SpeciesPlan.of(target), RecordCodec.of(payload));
    interactions.add(request);
    return request;
  }

  @Override
  public <S extends Record, T extends Record, P extends Record> Pair<S, T, P> pair(
      Species<S> proposer,
      Species<T> target,
      Class<P> terms,
      Pair.Effect<S, T, P> onProposer,
      Pair.Effect<T, S, P> onTarget) {
    checkOpen();
    PairPlan<S, T, P> pair =
        new PairPlan<>(
            this,
            SpeciesPlan.of(proposer),
            SpeciesPlan.of(target),
            RecordCodec.of(terms),
            onProposer,
            onTarget);
    interactions.add(pair);
    return pair;
  }

  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  public @Nullable Consumer<Agent<Record>> rule(SpeciesPlan<?> species) {
    return rules.get(species.index());
  }

  public List<SightPlan<?>> sights() {
    return sights;
  }

  public List<Interaction> interactions() {
    return interactions;
  }

  public boolean sees(SpeciesPlan<?> species) {
    for (SightPlan<?> sight : sights) {
      if (sight.seen().index() == species.index()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the stage reads or changes agents of a species. A target must be seen to be asked. */
  public boolean involves(SpeciesPlan<?> species) {
    return rules.containsKey(species.index()) || sees(species);
  }

  /** Whether any code of this stage, run for the one species, may look at the other. */
  public boolean shows(SpeciesPlan<?> viewer, SpeciesPlan<?> seen) {
    boolean acts =
        rules.containsKey(viewer.index())
            || interactions.stream().anyMatch(kind -> kind.target().index() == viewer.index());
    return acts
        && sights.stream()
            .anyMatch(sight -> sight.seen().index() == seen.index() && sight.isOpenTo(viewer));
  }

  void checkOpen() {
    model.checkOpen();
  }

  String schema() {
    return "rules "
        + rules.keySet().stream().sorted().toList()
        + " sights "
        + sights.stream()
            .map(sight -> sight.seen().name() + "@" + Double.toHexString(sight.radius()))
            .toList()
        + " asks "
        + interactions.stream()
            .map(Interaction::schema)
            .collect(Collectors.joining(", ", "[", "]"));
  }
}
