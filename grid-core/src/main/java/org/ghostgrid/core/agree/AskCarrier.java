package org.ghostgrid.core.agree;

import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;

/** Carries asks to the owners of their targets, and verdicts back. */
public interface AskCarrier {
  /** Comes before a stage's turns. */
  default void begin(Moment start) {}

  /**
   * Takes some messages of the coming delivery, for the peer that is thought to have addressees.
   */
  void carry(int peer, AskTable messages, IntList rows);

  /**
   * Opens a round. Afterwards, the rows that have a target are those to judge here now.
   *
   * @param asks what this peer's agents have asked since the last one; arrivals are appended
   * @return false if the stage needs no more rounds
   */
  boolean deliver(Moment round, AskTable asks);

  /**
   * Once they are judged and the votes cast, completes each row with what the other end decided.
   * Afterwards, the rows that have an asker are those whose askers may now hear how they went.
   */
  void conclude(Moment round, AskTable asks);
}
