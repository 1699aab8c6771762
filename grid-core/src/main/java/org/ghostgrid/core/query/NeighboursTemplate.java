package org.ghostgrid.core.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.layer.store.TileTemplate;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.link.walk.AskTarget;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Neighbour;

/** The {@link NeighbourList} of one record type; see {@link Specialiser}. */
final class NeighboursTemplate<S extends Record> extends NeighbourList<S> {
  private static final Packer PACKER =
      Specialiser.constant(NeighboursTemplate.class, 0, Packer.class);
  private static final boolean DEEP =
      Specialiser.constant(NeighboursTemplate.class, 1, Boolean.class);
  private static final boolean CELLS =
      Specialiser.constant(NeighboursTemplate.class, 2, Boolean.class);
  private static final int WIDTH = PACKER.width();

  // With these as constants, the JIT unrolls the model's loop into plain reads of the cells.
  private static final long STENCIL = Specialiser.constant(NeighboursTemplate.class, 3, Long.class);
  private static final int STENCIL_SIZE =
      Specialiser.constant(NeighboursTemplate.class, 4, Integer.class);

  /** Up to here, sorting by insertion is quickest. */
  private static final int FEW = 24;

  /** The way in to a copy. */
  public static final class Maker implements Factory {
    @Override
    public <S extends Record> NeighbourList<S> create(NeighbourQuery<S> query) {
      return new NeighboursTemplate<>(query);
    }
  }

  private NeighboursTemplate(NeighbourQuery<S> query) {
    super(query);
  }

  @Override
  public Neighbour<S> get(int index) {
    return new Near<>(this, found[Objects.checkIndex(index, size)], openTo());
  }

  @Override
  public Optional<Neighbour<S>> any() {
    return size() == 0
        ? Optional.empty()
        : Optional.of(get(Objects.requireNonNull(owner).dice().below(size)));
  }

  private double distanceSquared(int position) {
    double dx = xs[position] - originX;
    double dy = ys[position] - originY;
    return DEEP ? dx * dx + dy * dy + dz(position) * dz(position) : dx * dx + dy * dy;
  }

  private double dz(int position) {
    return DEEP ? zs[position] - originZ : 0;
  }

  @Override
  public Optional<Neighbour<S>> nearest() {
    return size() == 0
        ? Optional.empty()
        : Optional.of(new Near<>(this, nearestPosition(), viewer));
  }

  private int nearestPosition() {
    int best = found[0];
    double least = distanceSquared(best);
    for (int k = 1; k < size; k++) {
      double distance = distanceSquared(found[k]);
      if (distance < least) {
        least = distance;
        best = found[k];
      }
    }
    return best;
  }

  @Override
  public List<Neighbour<S>> byDistance() {
    int[] positions = new int[size()];
    for (int k = 0; k < size; k++) {
      int hole = k;
      double distance = distanceSquared(found[k]);
      for (; size <= FEW && hole > 0 && distanceSquared(positions[hole - 1]) > distance; hole--) {
        positions[hole] = positions[hole - 1];
      }
      positions[hole] = found[k];
    }
    List<Neighbour<S>> all = new ArrayList<>(size);
    for (int position : positions) {
      all.add(new Near<>(this, position, viewer));
    }
    if (size > FEW) {
      all.sort(Comparator.comparingDouble(Neighbour::distanceSquared));
    }
    return all;
  }

  @Override
  @SuppressWarnings("unchecked")
  public Neighbour<S> foundCell(int turn) {
    viewer = turn;
    FoundCell cell = query.foundCell();
    S state = (S) TileTemplate.read(cell.cells, Tile.placeOf(cell.unit));
    return new SingleCell<>(this, turn, cell.unit, cell.id, state, cell.dx, cell.dy);
  }

  @Override
  public Iterator<Neighbour<S>> iterator() {
    return new Cursor<>(this);
  }

  private static final class Cursor<S extends Record> implements Iterator<Neighbour<S>> {
    private final NeighboursTemplate<S> list;
    private final int[] found;
    private final int size;
    private final boolean isStencil;
    private final int viewer;
    private int next;

    Cursor(NeighboursTemplate<S> list) {
      this.list = list;
      viewer = list.openTo();
      found = list.found;
      size = list.size;
      isStencil = STENCIL_SIZE > 0 && !list.hasGaps;
    }

    @Override
    public boolean hasNext() {
      return isStencil ? next < STENCIL_SIZE : next < size;
    }

    @Override
    public Neighbour<S> next() {
      if (isStencil ? next >= STENCIL_SIZE : next >= size) {
        throw new NoSuchElementException();
      }
      int k = next++;
      return new Near<>(
          list,
          isStencil ? (int) (STENCIL >>> (STENCIL_BITS * k)) & ((1 << STENCIL_BITS) - 1) : found[k],
          viewer);
    }
  }

  /**
   * One neighbour. It is a new object, not a moving cursor, so that a rule may keep the best so
   * far; where a rule does not, the JIT never allocates it.
   */
  private static final class Near<S extends Record> extends AskTarget<S> {
    private final NeighboursTemplate<S> list;
    private final int position;
    private final int viewer;

    Near(NeighboursTemplate<S> list, int position, int viewer) {
      this.list = list;
      this.position = position;
      this.viewer = viewer;
    }

    private int at() {
      list.checkShownTo(viewer);
      return position;
    }

    @Override
    public SpeciesStore store() {
      return list.query.store;
    }

    @Override
    public int index() {
      return list.query.indexAt(at());
    }

    @Override
    public int cell() {
      return CELLS ? list.query.cellAt(at()) : 0;
    }

    @Override
    public long id() {
      return list.query.idAt(at());
    }

    @Override
    @SuppressWarnings("unchecked")
    public S state() {
      return (S) PACKER.read(list.words, firstWord(), list.references, position);
    }

    private int firstWord() {
      return (CELLS ? list.base + at() : at()) * WIDTH;
    }

    @Override
    public double dx() {
      return list.xs[at()] - list.originX;
    }

    @Override
    public double dy() {
      return list.ys[at()] - list.originY;
    }

    @Override
    public double dz() {
      return list.dz(at());
    }

    @Override
    public double distanceSquared() {
      return list.distanceSquared(at());
    }
  }
}
