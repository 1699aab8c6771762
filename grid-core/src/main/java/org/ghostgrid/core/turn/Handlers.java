package org.ghostgrid.core.turn;

import org.ghostgrid.core.ask.AskTable;

/** Runs the model's code for one kind of ask, on a turn that points at a living agent. */
public interface Handlers {
  /** Puts a request or message before its target, and notes the answer in its row. */
  void judge(Turn target, AskTable asks, int row);

  /** Runs the asker's continuation, for a request or a refused proposal. */
  void reply(Turn asker, AskTable asks, int row);

  /** Applies one half of a pair. */
  void commit(Turn agent, AskTable asks, int row, boolean isProposer);
}
