package org.ghostgrid.core.report;

import java.util.EnumSet;
import java.util.List;

/** What a run counts. */
public enum Counter {
  /** With the next two, it adds up to the wall time. */
  COMPUTE_NS("computeNs"),
  /** Spent encoding, sending and decoding. */
  EXCHANGE_NS("exchangeNs"),
  WAIT_NS("waitNs"),
  /** Of the stepping threads. It means more than wall time when peers share cores. */
  CPU_NS("cpuNs"),
  BYTES_SENT("bytesSent"),
  MESSAGES_SENT("messagesSent"),
  /** Agents handed over. */
  MIGRATIONS("migrations"),
  /** The requests, proposals and messages that agents made. */
  INTERACTIONS("interactions"),
  /** Those for agents of other peers. */
  EXTERNAL_INTERACTIONS("externalInteractions"),
  INVALID_STEP_INTERACTIONS("invalidStepInteractions"),
  /** Requests that were judged on a ghost and never reached the owner. */
  LOST_WRITES("lostWrites"),
  /** Requests that were judged otherwise than the asker's ghost had. */
  INCOHERENT_ANSWERS("incoherentAnswers"),
  /** Those whose addressee was dead. */
  DROPPED_MESSAGES("droppedMessages"),
  /** The most steps that one peer was seen to be ahead of another. */
  MAX_STEP_SPREAD("maxStepSpread"),
  /** Those sent in the last step. */
  UNDELIVERED_MESSAGES("undeliveredMessages"),
  /** Those by id to the dead, and those whose target died first and whose asker is not told. */
  DROPPED_REQUESTS("droppedRequests"),
  /** Those that were not made, since the other end was dead. */
  DROPPED_LINKS("droppedLinks");

  /** The columns of {@code peers.csv}. */
  public static final List<Counter> OF_PEER =
      List.copyOf(EnumSet.range(COMPUTE_NS, DROPPED_MESSAGES));

  /** Those of {@code summary.json}. */
  public static final List<Counter> OF_RUN =
      List.of(
          MIGRATIONS,
          EXTERNAL_INTERACTIONS,
          INVALID_STEP_INTERACTIONS,
          LOST_WRITES,
          BYTES_SENT,
          MAX_STEP_SPREAD,
          INCOHERENT_ANSWERS,
          DROPPED_MESSAGES,
          UNDELIVERED_MESSAGES,
          DROPPED_REQUESTS,
          DROPPED_LINKS);

  private final String label;

  Counter(String label) {
    this.label = label;
  }

  /** Its name in outputs and checkpoints. */
  public String label() {
    return label;
  }
}
