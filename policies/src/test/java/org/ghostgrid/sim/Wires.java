package org.ghostgrid.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.transport.Transport.Delivery;

/** The batches in flight, each link's in order, and the books on them. */
final class Wires {
  static final long NEVER = Long.MAX_VALUE;

  private record Parcel(long arrivalNs, long serial, int from, Batch batch) {}

  private final List<TreeSet<Parcel>> inboxes = new ArrayList<>();
  private final int[][] load;
  private final long[][] lastArrivalNs;
  private final boolean[][] cut;

  private long sent;
  private long taken;
  private int batches;
  private long bytes;
  private int peakBatches;
  private long peakBytes;
  private int peakOnOneLink;
  private int mostFrames;
  private long fingerprint;

  Wires(int peers) {
    for (int peer = 0; peer < peers; peer++) {
      inboxes.add(
          new TreeSet<>(
              Comparator.comparingLong(Parcel::arrivalNs).thenComparingLong(Parcel::serial)));
    }
    load = new int[peers][peers];
    lastArrivalNs = new long[peers][peers];
    cut = new boolean[peers][peers];
  }

  long sent() {
    return sent;
  }

  /** Grows whenever a batch is sent or taken. */
  long progress() {
    return sent + taken;
  }

  boolean isFull(int from, int to) {
    return load[from][to] >= Transport.WINDOW;
  }

  boolean isCut(int from, int to) {
    return cut[from][to];
  }

  long nextArrivalNs(int to) {
    return inboxes.get(to).isEmpty() ? NEVER : inboxes.get(to).first().arrivalNs();
  }

  void put(int from, int to, Batch batch, long earliestNs) {
    sent++;
    if (cut[from][to]) {
      return;
    }
    lastArrivalNs[from][to] = Math.max(lastArrivalNs[from][to], earliestNs);
    inboxes.get(to).add(new Parcel(lastArrivalNs[from][to], sent, from, batch));
    bytes += batch.sizeBytes();
    peakBytes = Math.max(peakBytes, bytes);
    peakBatches = Math.max(peakBatches, ++batches);
    peakOnOneLink = Math.max(peakOnOneLink, ++load[from][to]);
    mostFrames = Math.max(mostFrames, batch.frames().size());
  }

  Delivery take(int to, long nowNs) {
    Parcel parcel = inboxes.get(to).first();
    remove(to, parcel);
    taken++;
    fingerprint =
        HashKeys.with(HashKeys.with(HashKeys.with(fingerprint, parcel.from()), to), nowNs);
    return new Delivery(parcel.from(), parcel.batch());
  }

  /** Loses what has not arrived by a given time, and all that is sent later. */
  void cut(int from, int to, long nowNs) {
    cut[from][to] = true;
    for (Parcel parcel : List.copyOf(inboxes.get(to))) {
      if (parcel.from() == from && parcel.arrivalNs() >= nowNs) {
        remove(to, parcel);
      }
    }
  }

  private void remove(int to, Parcel parcel) {
    inboxes.get(to).remove(parcel);
    load[parcel.from()][to]--;
    batches--;
    bytes -= parcel.batch().sizeBytes();
  }

  Traffic traffic(long nowNs) {
    return new Traffic(
        sent, sent - taken, peakBatches, peakBytes, peakOnOneLink, mostFrames, nowNs, fingerprint);
  }
}
