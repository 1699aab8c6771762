package org.ghostgrid.oracle;

import java.util.IdentityHashMap;
import java.util.Map;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.model.Agent;

/** One phase of one round. An agent's dice and birth order run on through all its calls in it. */
final class Phase {
  final StageRun stage;
  final HashKeys.Phase kind;
  private final long key;
  private final Map<Body, KeyedDice> dice = new IdentityHashMap<>();
  private final Map<Body, Integer> births = new IdentityHashMap<>();

  Phase(StageRun stage, int round, HashKeys.Phase kind) {
    this.stage = stage;
    this.kind = kind;
    key = HashKeys.moment(stage.key, round, kind);
  }

  <S extends Record> Agent<S> actor(Breed<S> breed, Body body) {
    return new Doer<>(this, breed, body);
  }

  KeyedDice diceOf(Body body) {
    return dice.computeIfAbsent(body, unused -> new KeyedDice(HashKeys.dice(key, body.id)));
  }

  long nextChildOf(Body parent) {
    int order = births.merge(parent, 1, Integer::sum) - 1;
    return HashKeys.childId(key, stage.run.lineage, parent.id, order);
  }
}
