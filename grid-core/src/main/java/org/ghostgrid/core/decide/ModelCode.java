package org.ghostgrid.core.decide;

import java.util.List;
import java.util.function.Consumer;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.layer.CellTemplate;
import org.ghostgrid.core.layer.DiffusionLoop;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.turn.AgentTemplate;
import org.ghostgrid.core.turn.Handlers;
import org.ghostgrid.core.turn.HandlersTemplate;
import org.ghostgrid.core.turn.RuleLoop;
import org.ghostgrid.core.turn.RuleTemplate;
import org.ghostgrid.core.turn.Turn;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Agent;
import org.jspecify.annotations.Nullable;

/** The {@linkplain Specialiser specialised} classes that run one model on one peer. */
public final class ModelCode {
  private final List<Turn.Factory> turns;

  /** By stage, then by species. */
  private final @Nullable RuleLoop[][] rules;

  /** By stage, then by kind. */
  private final Handlers[][] handlers;

  ModelCode(Plan plan) {
    turns = plan.stored().stream().map(ModelCode::turnsOf).toList();

    rules = new RuleLoop[plan.stages().size()][turns.size()];
    handlers = new Handlers[plan.stages().size()][];
    for (StagePlan stage : plan.stages()) {
      plan.stored().forEach(one -> rules[stage.index()][one.index()] = loopOf(stage, one));
      handlers[stage.index()] =
          stage.interactions().stream().map(this::handlersOf).toArray(Handlers[]::new);
    }
  }

  /** Species of one record type share theirs, and so may share the model's methods at no cost. */
  private static Turn.Factory turnsOf(SpeciesPlan<?> species) {
    Class<? extends Record> type = species.stateType();
    return Specialiser.copy(
        Turn.Factory.class,
        species instanceof LayerPlan ? CellTemplate.Maker.class : AgentTemplate.Maker.class,
        type,
        Packer.of(type));
  }

  private @Nullable RuleLoop loopOf(StagePlan stage, SpeciesPlan<?> species) {
    Consumer<Agent<Record>> rule = stage.rule(species);
    if (rule == null) {
      return null;
    }
    RuleLoop loop =
        Specialiser.copy(RuleLoop.class, RuleTemplate.class, rule.getClass(), turns(species));
    StagePlan.Diffusion diffusion = stage.diffusion(species);
    return diffusion == null ? loop : new DiffusionLoop(diffusion, loop);
  }

  private Handlers handlersOf(Interaction kind) {
    RecordCodec answer = kind.answer();
    return Specialiser.copy(
        Handlers.class,
        HandlersTemplate.class,
        kind.codeClass(),
        turns(kind.asker()),
        turns(kind.target()),
        kind.packer(),
        answer == null ? Packer.none() : answer.packer(),
        kind.asker().codec().packer());
  }

  Turn.Factory turns(SpeciesPlan<?> species) {
    return turns.get(species.index());
  }

  @Nullable RuleLoop rule(StagePlan stage, SpeciesPlan<?> species) {
    return rules[stage.index()][species.index()];
  }

  /** By the index of each kind of ask. */
  public Handlers[] handlers(StagePlan stage) {
    return handlers[stage.index()];
  }
}
