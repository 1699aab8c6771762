package org.ghostgrid.policies.clock;

import java.util.Arrays;

/**
 * How far each peer has come, as far as this one has heard.
 *
 * <p>Besides steps it counts <em>generations</em>, a barrier that nobody waits at: after a pass
 * through the stages, a peer enters the next one if all have announced the current one. So peers
 * are within one generation of each other, and a packet sent in one arrives before the next but one
 * begins. That tells when an old forwarding address can go, and when the run has gone quiet.
 */
final class ProgressTracker {

  /** Announcements may be two generations apart, and two quiet ones must be common to them all. */
  private static final int QUIET_GENERATIONS = 5;

  /** For how many generations a message is vouched for after it passed through; news takes two. */
  private static final int VOUCHED_GENERATIONS = 6;

  /**
   * What a peer announces.
   *
   * @param segment how many drains it has gone on from
   * @param finished whether it has ended its segment, and only serves
   * @param quiet how many generations in a row it has been finished, with no packet to handle
   * @param oldest the generation in which the oldest message that it lately handled was made
   */
  record Status(
      long segment, long step, boolean finished, long generation, int quiet, long oldest) {}

  private final int self;
  private final Status[] statuses;
  private final Runnable onOthersStep;
  private final long[] oldestByGeneration = new long[VOUCHED_GENERATIONS];
  private long segment;
  private long segmentStart;
  private long step;
  private long generation;
  private int quiet;
  private boolean worked;
  private boolean finished;

  ProgressTracker(int self, int peers, Runnable onOthersStep) {
    this.self = self;
    this.onOthersStep = onOthersStep;
    statuses = new Status[peers];
    Arrays.fill(statuses, new Status(0, 0, false, 0, 0, 0));
  }

  Status own() {
    return statuses[self];
  }

  long generation() {
    return generation;
  }

  void update(int peer, Status status) {
    if (status.step > statuses[peer].step) {
      onOthersStep.run();
    }
    statuses[peer] = status.segment < segment ? atSegmentStart(status) : status;
  }

  /** What was said while draining no longer holds, even if it has yet to arrive. */
  void beginSegment(long slowestStep) {
    segment++;
    segmentStart = slowestStep;
    step = Math.max(step, slowestStep);
    finished = false;
    quiet = 0;
    Arrays.setAll(statuses, peer -> atSegmentStart(statuses[peer]));
  }

  private Status atSegmentStart(Status old) {
    return new Status(segment, segmentStart, false, old.generation, 0, old.oldest);
  }

  void endStep(long ended) {
    step = ended;
  }

  void finish() {
    finished = true;
  }

  /** Notes that a packet went or came, or that a message is still being held. */
  void noteWork() {
    worked = true;
  }

  /** Notes a message that is still on its way, so that the addresses it needs are kept. */
  void vouchFor(long madeInGeneration) {
    int slot = (int) (generation % VOUCHED_GENERATIONS);
    oldestByGeneration[slot] = Math.min(oldestByGeneration[slot], madeInGeneration);
  }

  /** Renews this peer's status, and returns whether it entered a new generation. */
  boolean endPass() {
    boolean advances = Arrays.stream(statuses).allMatch(status -> status.generation >= generation);
    if (advances) {
      generation++;
      quiet = worked || !finished ? 0 : Math.min(QUIET_GENERATIONS, quiet + 1);
      worked = false;
      oldestByGeneration[(int) (generation % VOUCHED_GENERATIONS)] = generation;
    }
    statuses[self] =
        new Status(
            segment,
            step,
            finished,
            generation,
            quiet,
            Arrays.stream(oldestByGeneration).min().orElseThrow());
    return advances;
  }

  /** The generation in which the oldest message that may be on its way was made. */
  long oldestInFlight() {
    return Arrays.stream(statuses).mapToLong(Status::oldest).min().orElseThrow();
  }

  /** The slowest of the other peers, or this one if it is alone. */
  int slowest() {
    int slowest = self;
    for (int peer = 0; peer < statuses.length; peer++) {
      if (peer != self && (slowest == self || statuses[peer].step < statuses[slowest].step)) {
        slowest = peer;
      }
    }
    return slowest;
  }

  /** How many steps this peer is ahead of the slowest; negative if that is itself. */
  long lead() {
    return step - statuses[slowest()].step;
  }

  /** Whether a peer has finished so far behind that this one can never take another step. */
  boolean isLeftAhead(long window) {
    return Arrays.stream(statuses)
        .anyMatch(status -> status.finished && step - status.step > window);
  }

  /** Whether all have finished and nothing is in flight. Once true, it stays true. */
  boolean isAllQuiet() {
    return Arrays.stream(statuses).allMatch(status -> status.quiet >= QUIET_GENERATIONS);
  }
}
