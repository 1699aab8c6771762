package org.ghostgrid.core.turn;

import java.util.function.Consumer;
import org.ghostgrid.model.Agent;

/** Gives turns to the free agents in a range of a view, or to the cells of the free tiles. */
public interface RuleLoop {
  /** The turn's store says which species it is. */
  void run(Consumer<Agent<Record>> rule, Turn turn, int from, int to);
}
