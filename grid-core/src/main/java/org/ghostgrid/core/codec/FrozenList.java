package org.ghostgrid.core.codec;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A list in a record that the engine holds. Others may be reading it, so it refuses changes. */
final class FrozenList extends AbstractList<@Nullable Object> implements RandomAccess {
  private final List<?> items;

  FrozenList(List<?> items) {
    this.items = items instanceof RandomAccess ? items : new ArrayList<>(items);
  }

  @Override
  public @Nullable Object get(int index) {
    return items.get(index);
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public @Nullable Object set(int index, @Nullable Object item) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void add(int index, @Nullable Object item) {
    throw new UnsupportedOperationException();
  }

  @Override
  public @Nullable Object remove(int index) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeIf(Predicate<? super @Nullable Object> test) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void clear() {
    throw new UnsupportedOperationException();
  }
}
