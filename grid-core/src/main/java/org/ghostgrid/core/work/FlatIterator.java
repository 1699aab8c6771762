package org.ghostgrid.core.work;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The items of some iterators, one after another. A stream's would buffer each of them whole. */
public final class FlatIterator<T> implements Iterator<T> {
  private final Iterator<Iterator<T>> parts;
  private Iterator<T> items = Collections.emptyIterator();

  public FlatIterator(Iterator<Iterator<T>> parts) {
    this.parts = parts;
  }

  @Override
  public boolean hasNext() {
    while (!items.hasNext() && parts.hasNext()) {
      items = parts.next();
    }
    return items.hasNext();
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return items.next();
  }
}
