package org.ghostgrid.core.inspect;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The methods of Java's collections, maps and iterators, and of what holds one value. */
final class CollectionCalls {
  private static final String ENTRY = "java/util/Map$Entry";

  private static final Pattern INSERT =
      Pattern.compile("(add|put|offer|push|compute|merge)([A-Z]\\w*)?|replace");
  private static final Pattern REMOVE =
      Pattern.compile("remove(All|If)?|retainAll|clear|replaceAll|sort|setValue");
  private static final Pattern SHIFT =
      Pattern.compile(
          "(poll|pop|take|drainTo|set|getAnd|compareAnd|update|accumulate|remove|lazySet)([A-Z]\\w*)?");
  private static final Pattern BY_POSITION =
      Pattern.compile("indexOf|lastIndexOf|subList|(first|last|pollFirst|pollLast)Entry");

  private final ModelFlow flow;
  private final ModelHeap heap;
  private final ModelClasses classes;

  CollectionCalls(ModelFlow flow) {
    this.flow = flow;
    heap = flow.heap;
    classes = flow.classes;
  }

  static String changeText(Invocation call) {
    return "calls " + call.name() + "() on a static or captured object";
  }

  private boolean isMap(String type) {
    return classes.isA(type, Map.class);
  }

  private boolean isIterator(String type) {
    return classes.isA(type, Iterator.class) || type.equals("java/util/Enumeration");
  }

  private boolean isHolder(String type) {
    return type.startsWith("java/util/Optional")
        || type.startsWith("java/util/concurrent/atomic/AtomicReference")
        || type.equals("java/lang/ThreadLocal");
  }

  private boolean isContainer(String type) {
    return type.startsWith("java/")
        && !type.startsWith("java/nio/")
        && (classes.isA(type, Iterable.class)
            || isMap(type)
            || isIterator(type)
            || type.equals("java/util/Spliterator")
            || classes.isA(type, Map.Entry.class)
            || isHolder(type));
  }

  /** Those whose order is part of their value, as a set's is not. */
  Refs sequencesAmong(Refs refs) {
    return Refs.of(
        refs.objects().stream()
            .filter(one -> !isMap(one.type) && !classes.isA(one.type, Set.class))
            .toList());
  }

  /** Gives an object the contents of others, and their order. */
  Refs copy(HeapObject target, Refs sources) {
    heap.store(target, HeapObject.ELEMENTS, heap.elements(sources));
    if (isMap(target.type)) {
      heap.store(target, HeapObject.KEYS, heap.keys(sources));
    }
    target.orderFrom.addAll(sources.objects());
    return Refs.of(target);
  }

  /** Notes that lists or arrays are sorted, by the natural order if there are no comparators. */
  void sort(CodeSite site, Refs sorted, Refs comparators) {
    flow.functions.compare(site, comparators, heap.elements(sorted));
    for (HeapObject object : ModelHeap.withBacking(sorted)) {
      object.sortedBy = comparators.and(Objects.requireNonNullElse(object.sortedBy, Refs.NONE));
    }
  }

  /** Null if it is no such method. */
  @Nullable Refs call(Invocation call) {
    if (!isContainer(call.owner())) {
      return null;
    }
    CodeSite site = call.site();
    Refs self = call.receiver();
    if (call.name().equals("<init>")) {
      construct(call);
      return Refs.NONE;
    } else if (isIterator(call.owner()) && call.name().matches("next\\w*|previous")) {
      site.advanced = site.advanced.and(self);
      return heap.elements(self);
    } else if (call.name().equals("size") || call.name().equals("isEmpty")) {
      site.counted = site.counted.and(self);
      return Refs.NONE;
    }
    Refs results = applyFunctions(call);
    change(call, results);
    String returned = call.returned().getInternalName();
    boolean isCollection = classes.isA(call.owner(), Collection.class);
    if (BY_POSITION.matcher(call.name()).matches()
        || (isCollection && returned.equals(ModelClasses.OBJECT))) {
      site.picked = site.picked.and(self);
    } else if (call.name().equals("equals") && classes.isA(call.owner(), List.class)) {
      site.picked = site.picked.and(sequencesAmong(Refs.union(call.operands())));
    }
    return resultOf(call, results);
  }

  private void construct(Invocation call) {
    boolean isEntry = classes.isA(call.owner(), Map.Entry.class);
    for (HeapObject made : call.receiver().objects()) {
      if (call.owner().equals("java/lang/ThreadLocal")) {
        heap.store(
            made,
            HeapObject.ELEMENTS,
            heap.opaque(call.site(), Type.getType(Object.class), made.phase));
      }
      made.maker = "new " + ModelClasses.simpleName(call.owner());
      made.length =
          call.arguments().isEmpty() || call.descriptor().contains("Collection")
              ? HashOrder.USUAL_BUCKETS
              : -1;
      for (int at = 0; at < call.arguments().size(); at++) {
        Refs argument = call.argument(at);
        if (classes.isFunction(call.parameter(at))) {
          Refs self = Refs.of(made);
          flow.functions.apply(
              call.site(), argument, isMap(made.type) ? heap.keys(self) : heap.elements(self));
        } else if (call.parameter(at).equals(ModelClasses.OBJECT)) {
          heap.store(made, isEntry && at == 0 ? HeapObject.KEYS : HeapObject.ELEMENTS, argument);
        } else if (isContainer(call.parameter(at))) {
          copy(made, argument);
        }
      }
    }
  }

  /** Calls the functions among the arguments, and returns what they do. */
  private Refs applyFunctions(Invocation call) {
    CodeSite site = call.site();
    Refs self = call.receiver();
    Refs results = Refs.NONE;
    for (int at = 0; at < call.arguments().size(); at++) {
      Refs function = call.argument(at);
      if (call.name().equals("sort")) {
        sort(site, self, function);
      } else if (classes.isFunction(call.parameter(at))) {
        Refs elements = heap.elements(self);
        List<Refs> given = List.of(elements);
        if (call.name().equals("merge")) {
          given = List.of(elements, call.argument(1));
        } else if (isMap(call.owner())) {
          given = List.of(at == 0 ? heap.keys(self) : call.argument(0), elements);
        }
        results = results.and(flow.functions.apply(site, function, given));
        site.traversed = at == 0 ? site.traversed.and(self) : site.traversed;
      }
    }
    return results;
  }

  private void change(Invocation call, Refs results) {
    String name = call.name();
    CodeSite.Change how;
    if (INSERT.matcher(name).matches()) {
      how = CodeSite.Change.INSERT;
    } else if (REMOVE.matcher(name).matches()) {
      how = CodeSite.Change.COMMUTE;
    } else if (SHIFT.matcher(name).matches()) {
      how = CodeSite.Change.SEQUENCE;
    } else {
      return;
    }
    Refs targets = Refs.of(ModelHeap.withBacking(call.receiver()));
    call.site().changes(targets, how, changeText(call));
    if (name.startsWith("remove") || name.equals("retainAll")) {
      return;
    }
    heap.store(call.receiver(), HeapObject.ELEMENTS, results);
    for (int at = 0; at < call.arguments().size(); at++) {
      Refs argument = call.argument(at);
      if (call.parameter(at).equals(ModelClasses.OBJECT)
          || call.parameter(at).equals("java/lang/Enum")) {
        boolean isKey = isMap(call.owner()) && at == 0;
        heap.store(call.receiver(), isKey ? HeapObject.KEYS : HeapObject.ELEMENTS, argument);
      } else if (name.endsWith("All") && isContainer(call.parameter(at))) {
        call.receiver().objects().forEach(target -> copy(target, argument));
      }
    }
  }

  private Refs resultOf(Invocation call, Refs results) {
    String name = call.name();
    String returned = call.returned().getInternalName();
    Refs self = call.receiver();
    if (!ModelHeap.isReference(call.returned())) {
      return Refs.NONE;
    } else if (returned.equals(ModelClasses.OBJECT)) {
      Refs fallback =
          name.matches("getOrDefault|orElse")
              ? call.argument(call.arguments().size() - 1)
              : results;
      return name.endsWith("Key") ? heap.keys(self) : heap.elements(self).and(fallback);
    } else if (name.equals("toArray")) {
      return toArray(call, self, results);
    } else if (name.equals("flatMap")) {
      return results;
    }
    HeapObject view = heap.make(call.site(), returned);
    view.orderFrom.addAll(self.objects());
    if (isContainer(returned) && !isHolder(returned)) {
      view.backing.addAll(self.objects());
    }
    if (name.endsWith("ntrySet")) {
      HeapObject entry = heap.make(call.site(), ENTRY);
      entry.backing.addAll(self.objects());
      heap.store(entry, HeapObject.KEYS, heap.keys(self));
      heap.store(entry, HeapObject.ELEMENTS, heap.elements(self));
      heap.store(view, HeapObject.ELEMENTS, Refs.of(entry));
    } else if (name.endsWith("eySet") || name.equals("keys")) {
      heap.store(view, HeapObject.ELEMENTS, heap.keys(self));
    } else {
      heap.store(view, HeapObject.ELEMENTS, name.equals("map") ? results : heap.elements(self));
      heap.store(view, HeapObject.KEYS, isMap(call.owner()) ? heap.keys(self) : Refs.NONE);
    }
    return Refs.of(view);
  }

  /** A new array, of the type of the one that the call is given or has made. */
  Refs toArray(Invocation call, Refs source, Refs made) {
    Refs arrays =
        call.arguments().isEmpty() || call.parameter(0).startsWith("[") ? call.argument(0) : made;
    List<HeapObject> copies = new ArrayList<>();
    for (HeapObject array : arrays.objects()) {
      copies.add(heap.make(call.site(), array.type));
    }
    if (call.arguments().isEmpty()) {
      copies.add(heap.make(call.site(), call.returned().getInternalName()));
    }
    copies.forEach(array -> copy(array, source));
    return Refs.of(copies);
  }
}
