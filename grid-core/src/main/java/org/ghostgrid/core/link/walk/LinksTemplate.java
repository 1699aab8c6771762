package org.ghostgrid.core.link.walk;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Consumer;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Origin;

/** The {@link AgentLinks} that lead to one record type; see {@link Specialiser}. */
final class LinksTemplate<T extends Record> extends AgentLinks<T> {
  private static final Packer PACKER = Specialiser.constant(LinksTemplate.class, 0, Packer.class);
  private static final int WIDTH = PACKER.width();

  /** The way in to a copy. */
  public static final class Maker implements Factory {
    @Override
    public <T extends Record> AgentLinks<T> create(
        Origin walker, Adjacency rows, SpeciesStore seen, Space space) {
      return new LinksTemplate<>(walker, rows, seen, space);
    }
  }

  private LinksTemplate(Origin walker, Adjacency rows, SpeciesStore seen, Space space) {
    super(walker, rows, seen, space);
  }

  @Override
  public Link<T> get(int position) {
    return new End<>(this, start + Objects.checkIndex(position, size()));
  }

  @Override
  public Iterator<Link<T>> iterator() {
    return new Cursor<>(this, start, start + size());
  }

  @Override
  public void forEach(Consumer<? super Link<T>> action) {
    for (int link = start, last = start + size(); link < last; link++) {
      action.accept(new End<>(this, link));
    }
  }

  @Override
  protected long touch(int from, int to) {
    long sum = 0;
    for (int link = from; link < to; link++) {
      sum += words[targets[link] * WIDTH];
    }
    return sum;
  }

  private int indexOf(int link) {
    return slots.index(targets[link]);
  }

  private double weightOf(int link) {
    return weights[link];
  }

  @SuppressWarnings("unchecked")
  private T stateOf(int link) {
    int slot = targets[link];
    reads++;
    return (T) PACKER.read(words, slot * WIDTH, references, slot);
  }

  private double dx(int index) {
    return space.horizontal().offset(walker.x(), view.x[index]);
  }

  private double dy(int index) {
    return space.vertical().offset(walker.y(), view.y[index]);
  }

  private double dz(int index) {
    return space.inDepth().offset(walker.z(), view.zAt(index));
  }

  private static final class Cursor<T extends Record> implements Iterator<Link<T>> {
    private final LinksTemplate<T> list;
    private final int end;
    private int next;

    Cursor(LinksTemplate<T> list, int start, int end) {
      this.list = list;
      this.end = end;
      next = start;
    }

    @Override
    public boolean hasNext() {
      return next < end;
    }

    @Override
    public Link<T> next() {
      if (next >= end) {
        throw new NoSuchElementException();
      }
      return new End<>(list, next++);
    }
  }

  /** The other end of one link, which is looked up only if it is read or asked. */
  private static final class End<T extends Record> extends AskTarget<T> implements Link<T> {
    private final LinksTemplate<T> list;
    private final int link;

    End(LinksTemplate<T> list, int link) {
      this.list = list;
      this.link = link;
    }

    @Override
    public AgentLinks<?> links() {
      return list;
    }

    @Override
    public int link() {
      return list.checkShown(link);
    }

    @Override
    public SpeciesStore store() {
      return list.seen;
    }

    @Override
    public int index() {
      return list.indexOf(link());
    }

    @Override
    public long id() {
      return list.rows.otherId(link());
    }

    @Override
    public double weight() {
      return list.weightOf(link());
    }

    @Override
    public T state() {
      return list.stateOf(link());
    }

    @Override
    public double dx() {
      return list.dx(index());
    }

    @Override
    public double dy() {
      return list.dy(index());
    }

    @Override
    public double dz() {
      return list.dz(index());
    }
  }
}
