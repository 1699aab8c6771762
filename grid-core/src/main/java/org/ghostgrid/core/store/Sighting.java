package org.ghostgrid.core.store;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;

/**
 * The general neighbour query of one sight, for one worker. It filters stretches of the view into a
 * reused buffer of indices, which come out ascending: that is the canonical order.
 */
class Sighting<S extends Record> implements Lookout<S> {

  final SpeciesStore store;
  final Columns view;
  final Axis horizontal;
  final Axis vertical;
  final RowIndex index;

  /** The least squared distance that is out of sight. */
  private final double outOfSight;

  private final double reach;

  private double viewerX;
  private double viewerY;
  private boolean nearSeam;
  private int viewer;
  private int[] found = new int[64];
  int size;

  /** Two spans may share a row or a cell; this keeps anyone from being found twice. */
  private int searchedUpTo;

  Sighting(SpeciesStore store, Space space, double radius) {
    this.store = store;
    view = store.view();
    index = store.index();
    horizontal = space.horizontal();
    vertical = space.vertical();
    outOfSight = Math.nextUp(radius * radius);
    reach = space.reach(radius);
  }

  /** Starts a search that takes no short cuts away from the seams. */
  final void beginAt(double x, double y, int self) {
    viewerX = x;
    viewerY = y;
    viewer = self;
    size = 0;
    searchedUpTo = 0;
    nearSeam = true;
  }

  final void begin(double x, double y, int self) {
    beginAt(x, y, self);
    nearSeam =
        horizontal.crossesSeam(x - reach, x + reach) || vertical.crossesSeam(y - reach, y + reach);
  }

  @Override
  public Neighbours<S> look(double x, double y, double z, int self) {
    begin(x, y, self);

    double[] xs = spans(horizontal, viewerX);
    double[] ys = spans(vertical, viewerY);
    for (int span = 0; span < ys.length; span += 2) {
      filterRows(index.rows.band(ys[span]), index.rows.band(ys[span + 1]), xs);
    }
    return this;
  }

  /** The general search, which must be given its rows in ascending order. */
  final void filterRows(int firstRow, int lastRow, double[] xs) {
    int end = index.endSlot(lastRow);
    for (int slot = index.firstSlot(firstRow); slot < end; slot++) {
      for (int span = 0; span < xs.length; span += 2) {
        long stretch = index.stretch(slot, xs[span], xs[span + 1]);
        filterWrapped(Math.max(searchedUpTo, RowIndex.from(stretch)), RowIndex.to(stretch));
        searchedUpTo = Math.max(searchedUpTo, RowIndex.to(stretch));
      }
    }
  }

  /** The one or two intervals within reach of a coordinate, ascending, as pairs of bounds. */
  final double[] spans(Axis axis, double centre) {
    double low = centre - reach;
    double high = centre + reach;
    if (!axis.crossesSeam(low, high)) {
      return new double[] {low, high};
    } else if (2 * reach >= axis.length()) {
      return new double[] {axis.low(), axis.high()};
    } else if (low < axis.low()) {
      return new double[] {axis.low(), high, low + axis.length(), axis.high()};
    }
    return new double[] {axis.low(), high - axis.length(), low, axis.high()};
  }

  private void filterWrapped(int from, int to) {
    int[] buffer = room(to - from);
    int count = size;
    for (int other = from; other < to; other++) {
      if (other != viewer) {
        buffer[count] = other;
        count += (int) (Double.doubleToRawLongBits(distanceSquared(other) - outOfSight) >>> 63);
      }
    }
    size = count;
  }

  /** Away from the seams, the plain difference is the shortest offset, bit for bit. */
  final double dx(int other) {
    return nearSeam ? horizontal.offset(viewerX, view.x[other]) : view.x[other] - viewerX;
  }

  final double dy(int other) {
    return nearSeam ? vertical.offset(viewerY, view.y[other]) : view.y[other] - viewerY;
  }

  double dz(int other) {
    return 0;
  }

  double distanceSquared(int other) {
    double dx = dx(other);
    double dy = dy(other);
    return dx * dx + dy * dy;
  }

  final int indexAt(int position) {
    return found[position];
  }

  final int[] room(int more) {
    if (found.length - size < more) {
      found = Arrays.copyOf(found, size + more + more / 2);
    }
    return found;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Neighbour<S> get(int position) {
    return new Seen<>(this, found[Objects.checkIndex(position, size)]);
  }

  @Override
  public Optional<Neighbour<S>> nearest() {
    if (size == 0) {
      return Optional.empty();
    }
    int best = found[0];
    double least = distanceSquared(best);
    for (int k = 1; k < size; k++) {
      double distance = distanceSquared(found[k]);
      if (distance < least) {
        least = distance;
        best = found[k];
      }
    }
    return Optional.of(new Seen<>(this, best));
  }

  @Override
  public Iterator<Neighbour<S>> iterator() {
    return new Iterator<>() {
      private int position;

      @Override
      public boolean hasNext() {
        return position < size;
      }

      @Override
      public Neighbour<S> next() {
        if (position >= size) {
          throw new NoSuchElementException();
        }
        return new Seen<>(Sighting.this, found[position++]);
      }
    };
  }
}
