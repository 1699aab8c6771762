package org.ghostgrid.core.turn;

import com.esotericsoftware.kryo.io.Output;
import java.util.stream.IntStream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.work.IndexSort;

/** The events of one table that were logged in a step, and when. */
public final class EventRows {
  private static final int STAGE_SHIFT = 16;

  private final RecordCodec codec;

  /**
   * Each row's tag is its stage above its round and phase, and its position the place of the turn
   * that logged it.
   */
  private final Columns rows;

  public EventRows(EventsPlan<?> table) {
    codec = table.codec();
    rows = new Columns(false, codec.packer());
  }

  /** Takes the place of the turn in the order, where several may log under one id. */
  public void add(Moment moment, long id, long order, Record event) {
    int phase = 4 * Math.max(0, moment.round()) + moment.phase().code();
    rows.add(
        id,
        (double) (order >>> Integer.SIZE),
        (double) Integer.toUnsignedLong((int) order),
        0,
        event,
        moment.stage().index() << STAGE_SHIFT | phase);
  }

  public void addAll(EventRows more) {
    rows.addAll(more.rows);
  }

  public void clear() {
    rows.resize(0);
  }

  /** The rows by stage, id and turn. One agent's of one phase are already in order. */
  public int[] order() {
    int[] order = IntStream.range(0, rows.size).toArray();
    IndexSort.sort(order, 0, order.length, this::compare);
    return order;
  }

  private int compare(int a, int b) {
    if (stageOf(a) == stageOf(b) && rows.id[a] != rows.id[b]) {
      return Long.compare(rows.id[a], rows.id[b]);
    }
    if (rows.tag[a] != rows.tag[b]) {
      return Integer.compare(rows.tag[a], rows.tag[b]);
    }
    return rows.x[a] == rows.x[b]
        ? Double.compare(rows.y[a], rows.y[b])
        : Double.compare(rows.x[a], rows.x[b]);
  }

  private int stageOf(int row) {
    return rows.tag[row] >>> STAGE_SHIFT;
  }

  /** Writes a row as its stage (varint), its id and its record. */
  public void write(Output out, int row) {
    out.writeVarInt(stageOf(row), true);
    out.writeLong(rows.id[row]);
    codec.write(out, rows.stateAt(row));
  }
}
