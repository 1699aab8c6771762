package org.ghostgrid.core.inspect;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;

/** Stands for all the objects that one place in the code makes, when called in one way. */
final class HeapObject {
  /** The field for the elements of an array, collection or stream, and the values of a map. */
  static final String ELEMENTS = "[elements]";

  static final String KEYS = "[keys]";

  /** The field for the functions that one such as {@code f.andThen(g)} is made of. */
  static final String PARTS = "[parts]";

  /** The code of a lambda or method reference. What it captured is in the fields "0", "1", ... */
  record Lambda(Handle body, String method, Type signature, int captures) {}

  /** An internal name. The object may be of a subtype, unless the model's code made it. */
  final String type;

  final CodePhase phase;

  /** Null for a constant, and for what existed before the check. */
  final @Nullable CodeSite site;

  final Map<String, HeapCell> fields = new LinkedHashMap<>();

  /** The objects whose order this one copies. */
  final Set<HeapObject> orderFrom = new LinkedHashSet<>();

  /** What a change to this view, iterator or entry changes. */
  final Set<HeapObject> backing = new LinkedHashSet<>();

  /** Of an opaque object: itself as each type that the code takes it to be. */
  final Map<String, HeapObject> casts = new LinkedHashMap<>();

  /** Whether code that is not read made it, so that its fields may hold anything. */
  boolean isOpaque;

  /** How many opaque objects lead to this one. */
  int depth;

  /** The opaque object that this is a cast of, whose fields it has. */
  HeapObject base = this;

  /** The method of Java that made it, such as {@code Map.of}. */
  String maker = "";

  /** Whether Java lists it in an order that each JVM draws anew. */
  boolean isShuffled;

  /** The comparators that it is sorted by; null if it never is. */
  @Nullable Refs sortedBy;

  boolean isReseeded;

  /** An array's length, or the buckets that a hash table starts with; negative if unknown. */
  int length = -1;

  @Nullable Lambda lambda;

  /** The string, boxed number or class that it is. */
  @Nullable Object constant;

  /** The real object, if it existed before the check. */
  @Nullable Object live;

  HeapObject(String type, CodePhase phase, @Nullable CodeSite site) {
    this.type = type;
    this.phase = phase;
    this.site = site;
  }

  HeapCell field(String name) {
    return base.fields.computeIfAbsent(name, unused -> new HeapCell());
  }

  /** What a field holds, once the flow is known. */
  Set<HeapObject> held(String name) {
    HeapCell cell = base.fields.get(name);
    return cell == null ? Set.of() : cell.refs.objects();
  }

  boolean isArray() {
    return type.startsWith("[");
  }
}
