package org.ghostgrid.oracle;

import java.util.IdentityHashMap;
import java.util.Map;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Dice;

/** One phase of one round. An agent's dice and birth order run on through all its calls in it. */
final class Phase {
  final StageRun stage;
  final Keys.Phase kind;
  private final long key;
  private final Map<Body, Dice> dice = new IdentityHashMap<>();
  private final Map<Body, Integer> births = new IdentityHashMap<>();

  Phase(StageRun stage, int round, Keys.Phase kind) {
    this.stage = stage;
    this.kind = kind;
    key = Keys.moment(stage.key, round, kind);
  }

  <S extends Record> Agent<S> actor(Breed<S> breed, Body body) {
    return new Actor<>(this, breed, body);
  }

  Dice diceOf(Body body) {
    return dice.computeIfAbsent(body, unused -> new KeyedDice(Keys.dice(key, body.id)));
  }

  long nextChildOf(Body parent) {
    int order = births.merge(parent, 1, Integer::sum) - 1;
    return Keys.childId(key, stage.run.lineage, parent.id, order);
  }
}
