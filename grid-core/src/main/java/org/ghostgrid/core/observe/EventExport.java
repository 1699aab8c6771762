package org.ghostgrid.core.observe;

import java.util.Comparator;
import java.util.Iterator;
import java.util.PriorityQueue;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.turn.EventRows;
import org.ghostgrid.core.turn.WorkerOutput;
import org.jspecify.annotations.Nullable;

/**
 * Streams a step's events to peer 0's recorder, by stage, id and turn. Each peer sends its first
 * page unasked, and another whenever peer 0 has used one up.
 */
final class EventExport {
  private static final Topic PAGES = Topic.of(Topic.Kind.EVENTS);
  private static final Topic MORE = new Topic(Topic.Kind.EVENTS, 1);
  private static final int PAGE_ROWS = 4096;

  private final AgentExecutor executor;
  private final Messenger messenger;
  private final Recorder recorder;
  private final @Nullable OwnRows ownRows;

  EventExport(
      AgentExecutor executor, Messenger messenger, Recorder recorder, @Nullable OwnRows ownRows) {
    this.ownRows = ownRows;
    this.executor = executor;
    this.messenger = messenger;
    this.recorder = recorder;
  }

  void run(long step) {
    if (ownRows != null && !executor.plan().events().isEmpty()) {
      // A step that fails on another peer is to leave no rows here.
      StateExport.awaitAll(messenger);
    }
    for (EventsPlan<?> table : executor.plan().events()) {
      EventRows rows = new EventRows(table);
      for (WorkerOutput output : executor.outputs()) {
        rows.addAll(output.events(table));
        output.events(table).clear();
      }
      Pages own = new Pages(rows);
      if (ownRows != null) {
        ownRows.events(step, table, new Merge(table, own, messenger.self() + 1));
      } else if (messenger.self() == 0) {
        Merge all = new Merge(table, own, messenger.peers());
        recorder.events(step, table, all);
        // The others wait to be read to the end, whether or not the recorder did.
        all.forEachRemaining(row -> {});
      } else {
        while (own.sendNext()) {
          messenger.take(MORE, 0);
        }
      }
    }
  }

  private final class Pages {
    private final EventRows rows;
    private final int[] order;
    private int sent;

    Pages(EventRows rows) {
      this.rows = rows;
      order = rows.order();
    }

    /** Sends a page, flagged if there are more, and returns that flag. */
    boolean sendNext() {
      int end = sent + Math.min(PAGE_ROWS, order.length - sent);
      OutgoingPacket packet = new OutgoingPacket(PAGES, end < order.length);
      while (sent < end) {
        rows.write(packet.body(), order[sent++]);
      }
      messenger.send(ownRows == null ? 0 : messenger.self(), packet);
      return end < order.length;
    }
  }

  /** A peer's next row, whose record is yet to be read from its page. */
  private record Head(int stage, long id, Packet page) {}

  private final class Merge implements Iterator<Recorder.EventRow> {
    private final PriorityQueue<Head> heads =
        new PriorityQueue<>(Comparator.comparingInt(Head::stage).thenComparingLong(Head::id));
    private final EventsPlan<?> table;
    private final Pages own;

    /** Of the peers from this one up to an end. */
    Merge(EventsPlan<?> table, Pages own, int end) {
      this.table = table;
      this.own = own;
      own.sendNext();
      messenger.collect(PAGES, messenger.self(), end).forEach(this::advance);
    }

    private void advance(Packet page) {
      if (!page.body().end()) {
        heads.add(new Head(page.body().readVarInt(true), page.body().readLong(), page));
      } else if (page.flag()) {
        if (page.from() == messenger.self()) {
          own.sendNext();
        } else {
          messenger.send(page.from(), new OutgoingPacket(MORE));
        }
        advance(messenger.take(PAGES, page.from()));
      }
    }

    @Override
    public boolean hasNext() {
      return !heads.isEmpty();
    }

    @Override
    public Recorder.EventRow next() {
      Head head = heads.remove();
      Record event = table.codec().read(head.page.body());
      advance(head.page);
      return new Recorder.EventRow(head.id, event);
    }
  }
}
