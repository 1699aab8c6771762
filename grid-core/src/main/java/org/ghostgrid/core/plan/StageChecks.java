package org.ghostgrid.core.plan;

import java.util.Optional;

/** What a stage, once declared, still needs: of the model, and of the run's clock. */
final class StageChecks {
  private StageChecks() {}

  static void checkComplete(StagePlan stage) {
    for (Interaction interaction : stage.interactions()) {
      if (interaction instanceof RequestPlan<?, ?, ?> request) {
        request.checkComplete();
      }
    }
    for (ChoicePlan<?> choice : stage.choices()) {
      if (stage.rule(choice.species()) == null) {
        throw new IllegalStateException(
            "stage %s chooses among %s, but has no each() for the chosen"
                .formatted(stage.name(), choice.species().name()));
      }
    }
    for (PoolPlan<?> pool : stage.pools()) {
      if (stage.interactions().stream().noneMatch(kind -> kind.target().equals(pool.species()))) {
        throw new IllegalStateException(
            "stage %s has a pool of %s, but no request to ask of it"
                .formatted(stage.name(), pool.species().name()));
      }
    }
  }

  /** The first call, if any, that needs all peers to be in the same stage. */
  static Optional<String> needOfLockstep(StagePlan stage) {
    if (stage.turns() != null) {
      return Optional.of("turns()");
    }
    if (stage.isSetup()) {
      return Optional.of("setup()");
    }
    if (!stage.pools().isEmpty() || !stage.choices().isEmpty()) {
      return Optional.of(stage.pools().isEmpty() ? "choose()" : "pool()");
    }
    return stage.timing().calls().stream().findFirst();
  }
}
