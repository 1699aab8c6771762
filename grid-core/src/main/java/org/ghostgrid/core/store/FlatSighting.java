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
 * The neighbour query in two dimensions, where most models spend most of their time. It finds what
 * {@link Sighting} would, in the same order and with the same offsets.
 *
 * <p>However it searched, a neighbour is a position in three arrays and its offset is a plain
 * subtraction, so that the model's loop over neighbours compiles to one with no branch.
 */
final class FlatSighting<S extends Record> implements Lookout<S> {
  /** Copying candidates into a block pays once this many viewers share it. */
  private static final double VIEWERS_PER_BLOCK = 2.5;

  private final SpeciesStore store;
  private final Columns view;
  private final RowIndex index;
  private final Axis horizontal;
  private final Axis vertical;
  private final double outOfSight;
  private final double reach;
  private final Sighting<S> acrossSeams;
  private final Block block = new Block();

  // The view's own arrays, or the block's.
  private double[] xs;
  private double[] ys;
  private Object[] states;
  private boolean inBlock;

  private double originX;
  private double originY;
  private int[] found = new int[64];
  private int size;

  // Viewers come in order, so those that can share a block come one after another.
  private double spanLeft = Double.NaN;
  private int firstBand;
  private int lastBand;
  private int viewers;
  private double usualViewers = VIEWERS_PER_BLOCK;

  FlatSighting(SpeciesStore store, Space space, double radius) {
    this.store = store;
    view = store.view();
    index = store.index();
    horizontal = space.horizontal();
    vertical = space.vertical();
    outOfSight = Math.nextUp(radius * radius);
    reach = space.reach(radius);
    acrossSeams = new Sighting<>(store, space, radius);
    xs = view.x;
    ys = view.y;
    states = view.state;
  }

  @Override
  public Neighbours<S> look(double x, double y, double z, int self) {
    boolean atSeam =
        horizontal.crossesSeam(x - reach, x + reach) || vertical.crossesSeam(y - reach, y + reach);
    int first = index.rows.band(y - reach);
    int last = index.rows.band(y + reach);
    boolean inSpan =
        x >= spanLeft && x <= spanLeft + reach && first == firstBand && last == lastBand;
    if (atSeam || !inSpan || (inBlock && !block.canHide(self))) {
      refill(x, y, self, atSeam);
      if (atSeam) {
        return this;
      }
    }
    viewers++;
    originX = x;
    originY = y;
    size = 0;
    if (inBlock) {
      filterBlock(self);
    } else {
      filterView(self);
    }
    return this;
  }

  /**
   * Starts a span. At a seam, it puts the offsets themselves in the block, as seen from zero.
   *
   * <p>Keep this in one piece. The JIT inlines no method of over 325 bytes, and inlined here it
   * takes registers from the filter, which costs flocking a tenth of its speed.
   */
  private void refill(double x, double y, int self, boolean atSeam) {
    if (atSeam) {
      acrossSeams.look(x, y, 0, self);
      spanLeft = Double.NaN;
      originX = 0;
      originY = 0;
      block.clear();
      size = 0;
      int[] buffer = room(acrossSeams.size());
      for (; size < acrossSeams.size(); size++) {
        int other = acrossSeams.indexAt(size);
        block.add(other, acrossSeams.dx(other), acrossSeams.dy(other), view.state[other]);
        buffer[size] = size;
      }
      use(true);
      return;
    }
    spanLeft = x;
    firstBand = index.rows.band(y - reach);
    lastBand = index.rows.band(y + reach);
    usualViewers += viewers == 0 ? 0 : (viewers - usualViewers) / 8;
    viewers = 0;
    // The viewer is hidden at infinity, which a sight of infinite square would reach.
    boolean shares = usualViewers >= VIEWERS_PER_BLOCK && Double.isFinite(outOfSight);
    if (shares) {
      block.clear();
      int end = index.endSlot(lastBand);
      for (int slot = index.firstSlot(firstBand); slot < end; slot++) {
        long stretch = index.stretch(slot, x - reach, x + reach + reach);
        block.addStretch(view, RowIndex.from(stretch), RowIndex.to(stretch), self);
      }
    }
    use(shares);
  }

  private void use(boolean theBlock) {
    inBlock = theBlock;
    xs = theBlock ? block.x : view.x;
    ys = theBlock ? block.y : view.y;
    states = theBlock ? block.state : view.state;
  }

  /** One loop for all rows, since the processor guesses wrong at the end of each. */
  private void filterBlock(int self) {
    int own = block.positionOf(self);
    xs[own] = Double.POSITIVE_INFINITY;
    size = filter(xs, ys, 0, block.size, originX, originY, outOfSight, room(block.size), 0);
    xs[own] = originX;
  }

  private void filterView(int self) {
    int end = index.endSlot(lastBand);
    for (int slot = index.firstSlot(firstBand); slot < end; slot++) {
      long stretch = index.stretch(slot, originX - reach, originX + reach);
      int from = RowIndex.from(stretch);
      int to = RowIndex.to(stretch);
      if (self >= from && self < to) {
        filter(from, self);
        from = self + 1;
      }
      filter(from, to);
    }
  }

  private void filter(int from, int to) {
    size = filter(xs, ys, from, to, originX, originY, outOfSight, room(to - from), size);
  }

  /** With all in arguments, the JIT keeps all in registers, which it does not with fields. */
  private static int filter(
      double[] xs,
      double[] ys,
      int from,
      int to,
      double x,
      double y,
      double outOfSight,
      int[] found,
      int soFar) {
    // Doubles of one sign are in the order of their bits, and integer units are less busy here.
    long limit = Double.doubleToRawLongBits(outOfSight);
    int count = soFar;
    for (int other = from; other < to; other++) {
      double dx = xs[other] - x;
      double dy = ys[other] - y;
      // The sign bit in place of a branch, which the processor could only guess at.
      found[count] = other;
      count += (int) ((Double.doubleToRawLongBits(dx * dx + dy * dy) - limit) >>> 63);
    }
    return count;
  }

  private int[] room(int more) {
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
    return new Near(found[Objects.checkIndex(position, size)]);
  }

  @Override
  public Optional<Neighbour<S>> nearest() {
    if (size == 0) {
      return Optional.empty();
    }
    int best = found[0];
    double least = distanceSquaredAt(best);
    for (int k = 1; k < size; k++) {
      double distance = distanceSquaredAt(found[k]);
      if (distance < least) {
        least = distance;
        best = found[k];
      }
    }
    return Optional.of(new Near(best));
  }

  private double distanceSquaredAt(int position) {
    double dx = xs[position] - originX;
    double dy = ys[position] - originY;
    return dx * dx + dy * dy;
  }

  @Override
  public Iterator<Neighbour<S>> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < size;
      }

      @Override
      public Neighbour<S> next() {
        if (next >= size) {
          throw new NoSuchElementException();
        }
        return new Near(found[next++]);
      }
    };
  }

  /** A new object for each neighbour, for the reason that {@link Seen} is. */
  private final class Near implements Neighbour<S>, Target {
    private final int position;

    Near(int position) {
      this.position = position;
    }

    @Override
    public SpeciesStore store() {
      return store;
    }

    @Override
    public int index() {
      return inBlock ? block.index[position] : position;
    }

    @Override
    public long id() {
      return view.id[index()];
    }

    @Override
    @SuppressWarnings("unchecked")
    public S state() {
      return (S) states[position];
    }

    @Override
    public double dx() {
      return xs[position] - originX;
    }

    @Override
    public double dy() {
      return ys[position] - originY;
    }

    @Override
    public double dz() {
      return 0;
    }

    @Override
    public double distanceSquared() {
      return distanceSquaredAt(position);
    }
  }
}
