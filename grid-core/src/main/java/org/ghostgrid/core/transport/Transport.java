package org.ghostgrid.core.transport;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One peer's links to all the others. Batches between two peers arrive whole, once and in order.
 * One thread sends and receives; any thread may ask for the failure, or abort.
 */
public interface Transport extends AutoCloseable {
  /** A batch that has arrived whole, and the peer that sent it. */
  public record Delivery(int from, Batch batch) {}

  /** How many batches may be on their way to one peer, sent but not yet taken by its receive. */
  int WINDOW = 64;

  int self();

  int peers();

  /**
   * Queues a batch for another peer. It waits only while the {@link #WINDOW} to that peer is full,
   * whatever the batch's size, so all peers may send before any receives.
   *
   * @throws RunFailure as soon as the run has failed
   */
  void send(int peer, Batch batch);

  /**
   * Takes the next batch from any peer, or returns null if none came in time.
   *
   * @throws RunFailure as soon as the run has failed
   */
  @Nullable Delivery receive(long timeoutNs);

  /** Why the run cannot go on: the first of a lost peer, another peer's abort and this one's. */
  Optional<RunFailure> failure();

  /** Fails the run here, and on every peer still reachable with the same cause and message. */
  void abort(RunFailure failure);

  /**
   * Delivers what was sent, exchanges goodbyes and frees everything, in bounded time. It does not
   * throw, and a peer that leaves this way is not lost: after an error, {@link #abort} first.
   */
  @Override
  void close();
}
