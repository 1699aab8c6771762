package org.ghostgrid.viewer.draw;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.jspecify.annotations.Nullable;

/**
 * What one peer shows of one species: a mark for each agent in view, or their density if they are
 * too many. Either way its size is bounded by the pixels.
 *
 * @param hasRest whether any fits none of the cases
 */
@SuppressWarnings("ArrayRecordComponent")
record SpeciesMarkers(int count, boolean hasRest, long[] marks, @Nullable DensityMap density) {
  static final SpeciesMarkers NONE = new SpeciesMarkers(0, false, new long[0], null);

  /** How an agent is coloured. */
  interface Marking {
    /** Its {@link Marker}, which may run model code. */
    long mark(int agent, int column, int row);
  }

  /** Of the peer's own agents, or else of its ghosts. */
  static SpeciesMarkers of(
      Columns agents,
      DrawnPositions.Places places,
      boolean own,
      Viewport viewport,
      int[] colours,
      Marking marking) {
    int[] columns = new int[agents.size];
    int[] rows = new int[agents.size];
    int[] box = {Integer.MAX_VALUE, Integer.MAX_VALUE, 0, 0};
    int count = place(agents, places, own, viewport, columns, rows, box);
    DensityMap density =
        count > Marker.most(viewport) ? new DensityMap(box[0], box[1], box[2], box[3]) : null;
    long[] marks = new long[density == null ? count : 0];
    boolean hasRest = false;
    int marked = 0;
    for (int agent = 0; agent < agents.size; agent++) {
      if (columns[agent] > 0) {
        long mark = marking.mark(agent, columns[agent], rows[agent]);
        hasRest |= mark < Marker.of(1, 0, 0, 0, 0);
        if (density == null) {
          marks[marked++] = mark;
        } else {
          density.add(columns[agent], rows[agent], colours[Marker.colour(mark)]);
        }
      }
    }
    return new SpeciesMarkers(count, hasRest, marks, density);
  }

  /** Finds the places of those in view and their bounds, and leaves the others' at 0. */
  private static int place(
      Columns agents,
      DrawnPositions.Places places,
      boolean own,
      Viewport viewport,
      int[] columns,
      int[] rows,
      int[] box) {
    int lastColumn = Marker.fine(viewport.width() + Marker.MARGIN);
    int lastRow = Marker.fine(viewport.height() + Marker.MARGIN);
    double x0 = viewport.area().x0();
    double y1 = viewport.area().y1();
    double perX = viewport.width() / viewport.area().width();
    double perY = viewport.height() / viewport.area().height();
    int count = 0;
    for (int agent = 0; agent < Math.min(agents.size, places.x().length); agent++) {
      int tag = agents.tag[agent];
      int column = Marker.fine((places.x()[agent] - x0) * perX);
      int row = Marker.fine((y1 - places.y()[agent]) * perY);
      boolean inView = column > 0 && column < lastColumn && row > 0 && row < lastRow;
      if (inView && tag != Tags.GONE && Tags.isOwned(tag) == own) {
        columns[agent] = column;
        rows[agent] = row;
        box[0] = Math.min(box[0], column);
        box[1] = Math.min(box[1], row);
        box[2] = Math.max(box[2], column);
        box[3] = Math.max(box[3], row);
        count++;
      }
    }
    return count;
  }

  void write(Output out) {
    out.writeVarInt(count, true);
    out.writeBoolean(hasRest);
    out.writeBoolean(density == null);
    if (density == null) {
      out.writeLongs(marks, 0, count);
    } else {
      density.write(out);
    }
  }

  static SpeciesMarkers read(Input in) {
    int count = in.readVarInt(true);
    boolean hasRest = in.readBoolean();
    return in.readBoolean()
        ? new SpeciesMarkers(count, hasRest, in.readLongs(count), null)
        : new SpeciesMarkers(count, hasRest, new long[0], DensityMap.read(in));
  }
}
