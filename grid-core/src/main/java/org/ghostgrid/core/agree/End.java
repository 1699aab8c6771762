package org.ghostgrid.core.agree;

import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.turn.Ask;

/** An ask, from the side of one of its two agents, which is on this peer. */
record End(Ask ask, boolean isAsker) {
  SpeciesPlan<?> species() {
    return isAsker ? ask.kind.asker() : ask.kind.target();
  }

  int index() {
    return isAsker ? ask.askerIndex : ask.targetIndex;
  }
}
