package org.ghostgrid.core.inspect;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.analysis.Value;

/**
 * What a variable may hold: some of these objects, or a primitive.
 *
 * @param size in words of the JVM's stack
 * @param constant the primitive, where there is only one that it can be
 */
record Refs(int size, Set<HeapObject> objects, @Nullable Object constant) implements Value {
  static final Refs NONE = new Refs(1, Set.of(), null);
  static final Refs WIDE = new Refs(2, Set.of(), null);

  static Refs of(HeapObject object) {
    return new Refs(1, Set.of(object), null);
  }

  static Refs of(Collection<HeapObject> objects) {
    return objects.isEmpty() ? NONE : new Refs(1, new LinkedHashSet<>(objects), null);
  }

  static Refs union(Collection<Refs> all) {
    Refs union = NONE;
    for (Refs one : all) {
      union = union.and(one);
    }
    return union;
  }

  /** This very instance, if the other adds no object. */
  Refs and(Refs other) {
    if (objects.containsAll(other.objects)) {
      return this;
    }
    Set<HeapObject> both = new LinkedHashSet<>(objects);
    both.addAll(other.objects);
    return new Refs(1, both, null);
  }

  boolean isEmpty() {
    return objects.isEmpty();
  }

  @Override
  public int getSize() {
    return size;
  }

  // A record's own equals and hashCode are slow to link, which every start would pay for.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Refs refs
        && size == refs.size
        && objects.equals(refs.objects)
        && Objects.equals(constant, refs.constant);
  }

  @Override
  public int hashCode() {
    return objects.hashCode();
  }
}
