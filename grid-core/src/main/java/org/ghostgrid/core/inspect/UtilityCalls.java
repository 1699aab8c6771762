package org.ghostgrid.core.inspect;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Java's static methods that make, copy or change collections and arrays. */
final class UtilityCalls {
  private static final Pattern WRAPPER =
      Pattern.compile(
          "Collections\\.((unmodifiable|synchronized|checked)\\w+|newSetFromMap)|Objects\\.requireNonNull(Else)?");

  private static final Pattern REARRANGE =
      Pattern.compile(
          "(Collections|Arrays)\\.(fill|setAll|parallelSetAll|reverse|swap|rotate|replaceAll|copy)");

  private final ModelFlow flow;
  private final ModelHeap heap;
  private final CollectionCalls collections;

  UtilityCalls(ModelFlow flow, CollectionCalls collections) {
    this.flow = flow;
    this.collections = collections;
    heap = flow.heap;
  }

  /** Null if it is no such method. */
  @Nullable Refs call(Invocation call) {
    if (!call.owner().startsWith("java/") || call.owner().endsWith("Math")) {
      return null;
    }
    String method = call.method();
    Refs first = call.argument(0);
    if (WRAPPER.matcher(method).matches()) {
      return method.endsWith("Else") ? first.and(call.argument(1)) : first;
    } else if (REARRANGE.matcher(method).matches()) {
      Refs last = call.argument(call.arguments().size() - 1);
      heap.store(
          first,
          HeapObject.ELEMENTS,
          method.endsWith("etAll") ? flow.functions.apply(call.site(), last) : last);
      return change(call, first, CodeSite.Change.SEQUENCE);
    }
    return switch (method) {
      case "Collections.sort", "Arrays.sort", "Arrays.parallelSort" -> {
        collections.sort(call.site(), first, call.argument(call.arguments().size() == 2 ? 1 : 3));
        yield change(call, first, CodeSite.Change.COMMUTE);
      }
      case "Collections.shuffle" -> shuffle(call);
      case "Collections.addAll" -> fill(call, first, call.argument(1), CodeSite.Change.INSERT);
      case "System.arraycopy" -> fill(call, call.argument(2), first, CodeSite.Change.COMMUTE);
      case "Collections.min", "Collections.max" -> {
        CodeSite site = call.site();
        flow.functions.compare(site, call.argument(1), heap.elements(first));
        site.ranked = site.ranked.and(first);
        site.comparators = site.comparators.and(call.argument(1));
        yield heap.elements(first);
      }
      default -> make(call);
    };
  }

  private Refs change(Invocation call, Refs target, CodeSite.Change how) {
    call.site()
        .changes(Refs.of(ModelHeap.withBacking(target)), how, CollectionCalls.changeText(call));
    return Refs.NONE;
  }

  private Refs fill(Invocation call, Refs targets, Refs sources, CodeSite.Change how) {
    targets.objects().forEach(target -> collections.copy(target, sources));
    return change(call, targets, how);
  }

  private Refs shuffle(Invocation call) {
    Refs generators = call.argument(1);
    // One of the model's may draw from dice().
    flow.functions.apply(call.site(), generators);
    flow.functions.callBack(call.site(), generators, "java/util/random/RandomGenerator");
    call.site().drawnFrom = call.site().drawnFrom.and(generators);
    return change(call, call.argument(0), CodeSite.Change.SEQUENCE);
  }

  private @Nullable Refs make(Invocation call) {
    Refs first = call.argument(0);
    return switch (call.method()) {
      case "List.of",
          "Set.of",
          "EnumSet.of",
          "Optional.of",
          "Optional.ofNullable",
          "Collections.singleton",
          "Collections.singletonList",
          "Collections.nCopies",
          "Arrays.asList" ->
          listed(call);
      case "Map.of", "Map.entry", "Collections.singletonMap" -> {
        HeapObject map = made(call, call.arguments().size() / 2);
        for (int at = 0; at < call.arguments().size(); at++) {
          heap.store(map, at % 2 == 0 ? HeapObject.KEYS : HeapObject.ELEMENTS, call.argument(at));
        }
        yield Refs.of(map);
      }
      case "Map.ofEntries" -> collections.copy(made(call, lengthOf(first)), heap.elements(first));
      case "List.copyOf",
          "Set.copyOf",
          "Map.copyOf",
          "EnumSet.copyOf",
          "Collections.list",
          "Collections.enumeration" ->
          collections.copy(made(call, Integer.MAX_VALUE), first);
      case "Arrays.copyOf", "Arrays.copyOfRange" ->
          Refs.union(
              first.objects().stream()
                  .map(
                      array -> collections.copy(heap.make(call.site(), array.type), Refs.of(array)))
                  .toList());
      case "EnumSet.allOf", "EnumSet.noneOf" -> {
        HeapObject set = made(call, 0);
        for (HeapObject type : first.objects()) {
          if (type.constant instanceof Type named) {
            heap.store(
                set, HeapObject.ELEMENTS, heap.opaque(call.site(), named, call.site().phase));
          }
        }
        yield Refs.of(set);
      }
      case "ConcurrentHashMap.newKeySet", "HashSet.newHashSet", "HashMap.newHashMap" ->
          Refs.of(made(call, 0));
      case "ThreadLocal.withInitial" -> {
        HeapObject holder = made(call, 0);
        heap.store(holder, HeapObject.ELEMENTS, flow.functions.apply(call.site(), first));
        yield Refs.of(holder);
      }
      default -> null;
    };
  }

  private Refs listed(Invocation call) {
    int last = call.arguments().size() - 1;
    if (last < 0 || !call.parameter(last).startsWith("[")) {
      HeapObject made = made(call, last + 1);
      heap.store(made, HeapObject.ELEMENTS, Refs.union(call.arguments()));
      return Refs.of(made);
    }
    Refs array = call.argument(last);
    HeapObject made = made(call, lengthOf(array));
    if (call.name().equals("asList")) {
      made.backing.addAll(array.objects());
    }
    return collections.copy(made, array);
  }

  private static int lengthOf(Refs arrays) {
    int longest = 0;
    for (HeapObject array : arrays.objects()) {
      longest = Math.max(longest, array.length < 0 ? Integer.MAX_VALUE : array.length);
    }
    return longest;
  }

  private HeapObject made(Invocation call, int mostElements) {
    HeapObject made = heap.make(call.site(), call.returned().getInternalName());
    made.maker = call.method();
    made.isShuffled |=
        mostElements > 1
            && (call.owner().equals("java/util/Set") || call.owner().equals("java/util/Map"));
    return made;
  }
}
