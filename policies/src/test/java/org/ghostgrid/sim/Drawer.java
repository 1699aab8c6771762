package org.ghostgrid.sim;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.ghostgrid.core.checkpoint.CheckpointChannel;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.checkpoint.SavedState;

/** Keeps a simulated run's checkpoints in memory, all of them. */
public final class Drawer {
  private final NavigableMap<Long, RunTotals> totals = new ConcurrentSkipListMap<>();
  private final Map<Long, Map<Integer, byte[]>> parts = new ConcurrentHashMap<>();
  private final long every;
  private final Optional<SavedState> from;
  private int stopper = -1;
  private int askingsLeft;

  public Drawer(long every, Optional<SavedState> from) {
    this.every = every;
    this.from = from;
  }

  /** Has one peer wish to stop, once it has been asked so many times. */
  public Drawer stoppedBy(int peer, int askings) {
    stopper = peer;
    askingsLeft = askings;
    return this;
  }

  public List<Long> steps() {
    return List.copyOf(totals.keySet());
  }

  /** Those for which all of so many peers have saved their parts. */
  public List<Long> wholeSteps(int peers) {
    return totals.keySet().stream().filter(step -> parts.get(step).size() == peers).toList();
  }

  public SavedState saved(long step, boolean keepsOwners) {
    return new SavedState(
        totals.get(step),
        parts.get(step).values().stream().map(Drawer::partOf).toList(),
        keepsOwners);
  }

  private static SavedState.Part partOf(byte[] bytes) {
    return reader -> {
      try {
        reader.read(new ByteArrayInputStream(bytes), bytes.length);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  Checkpoints of(int peer) {
    return new Checkpoints() {
      /** Its askings alone are counted, since those of the watching thread go by the clock. */
      private volatile Thread stepper;

      @Override
      public Optional<SavedState> open(CheckpointChannel channel) {
        stepper = Thread.currentThread();
        return from;
      }

      @Override
      public long every() {
        return every;
      }

      @Override
      public boolean isAskedToStop() {
        return peer == stopper && Thread.currentThread() == stepper && askingsLeft-- <= 0;
      }

      @Override
      public void save(CheckpointChannel channel, RunTotals saved, Content part) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
          part.writeTo(bytes);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        parts
            .computeIfAbsent(saved.step(), step -> new ConcurrentSkipListMap<>())
            .put(peer, bytes.toByteArray());
        if (peer == 0) {
          totals.put(saved.step(), saved);
        }
      }
    };
  }
}
