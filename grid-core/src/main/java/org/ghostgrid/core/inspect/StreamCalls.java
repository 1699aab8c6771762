package org.ghostgrid.core.inspect;

import java.util.Set;
import org.objectweb.asm.Type;

/** Java's streams and their collectors. */
final class StreamCalls {
  private static final String LIST = "java/util/ArrayList";

  /** A bound for collectors that are made of each other. */
  private static final int MAX_NESTING = 6;

  private static final Set<String> BY_POSITION =
      Set.of("findFirst", "findAny", "limit", "skip", "takeWhile", "dropWhile", "gather");

  /** Those that add up, and so round differently in another order if they add doubles. */
  private static final Set<String> SUMS = Set.of("sum", "average", "summaryStatistics");

  private final ModelFlow flow;
  private final ModelHeap heap;
  private final CollectionCalls collections;

  StreamCalls(ModelFlow flow, CollectionCalls collections) {
    this.flow = flow;
    this.collections = collections;
    heap = flow.heap;
  }

  boolean knows(Invocation call) {
    return call.owner().startsWith("java/util/stream/") || call.method().equals("Arrays.stream");
  }

  Refs call(Invocation call) {
    if (call.owner().endsWith("/Collectors")) {
      return collector(call);
    }
    return call.isStatic() ? source(call) : operation(call);
  }

  private Refs collector(Invocation call) {
    HeapObject collector = heap.make(call.site(), "java/util/stream/Collector");
    collector.maker = call.method();
    collector.length = call.arguments().size();
    for (int at = 0; at < call.arguments().size(); at++) {
      heap.store(collector, Integer.toString(at), call.argument(at));
    }
    return Refs.of(collector);
  }

  private Refs source(Invocation call) {
    CodeSite site = call.site();
    HeapObject stream = heap.make(site, call.returned().getInternalName());
    Refs self = Refs.of(stream);
    if (call.method().equals("StreamSupport.stream")
        && Integer.valueOf(1).equals(call.argument(1).constant())) {
      site.faults.add(RiskyCalls.PARALLEL);
    }
    for (int at = 0; at < call.arguments().size(); at++) {
      Refs argument = call.argument(at);
      if (flow.classes.isFunction(call.parameter(at))) {
        heap.store(
            stream, HeapObject.ELEMENTS, flow.functions.apply(site, argument, heap.elements(self)));
      } else if (call.parameter(at).equals(ModelClasses.OBJECT)) {
        heap.store(stream, HeapObject.ELEMENTS, argument);
      } else {
        collections.copy(stream, argument);
      }
    }
    return self;
  }

  private Refs operation(Invocation call) {
    CodeSite site = call.site();
    String name = call.name();
    Refs self = call.receiver();
    Refs elements = heap.elements(self);
    if (name.equals("collect") && call.arguments().size() == 1) {
      site.traversed = site.traversed.and(self);
      return collect(site, call.argument(0), self, elements, 0);
    } else if (name.equals("collect")) {
      Refs result = flow.functions.apply(site, call.argument(0));
      flow.functions.apply(site, call.argument(1), result, elements);
      result.objects().forEach(made -> made.orderFrom.addAll(self.objects()));
      return result;
    }
    Refs last = call.argument(call.arguments().size() - 1);
    Refs results = Refs.NONE;
    if (!last.isEmpty() && flow.classes.isFunction(call.parameter(call.arguments().size() - 1))) {
      results = flow.functions.apply(site, last, elements);
      site.traversed = site.traversed.and(self);
    }
    boolean addsDoubles =
        SUMS.contains(name)
            && call.owner().endsWith("/DoubleStream")
            && !Accumulation.isOnlyTested(site.instruction);
    if (BY_POSITION.contains(name) || addsDoubles || (name.equals("reduce") && !commutes(last))) {
      site.picked = site.picked.and(self);
    } else if (name.equals("min") || name.equals("max")) {
      site.ranked = site.ranked.and(self);
      site.comparators = site.comparators.and(last);
    }
    return name.equals("toArray") ? collections.toArray(call, self, results) : next(call, results);
  }

  /** The stream, list or optional that an operation returns. */
  private Refs next(Invocation call, Refs results) {
    String name = call.name();
    Refs self = call.receiver();
    String returned = call.returned().getInternalName();
    if (!ModelHeap.isReference(call.returned())) {
      return Refs.NONE;
    } else if (returned.equals(ModelClasses.OBJECT)) {
      return heap.elements(self).and(results).and(call.argument(0));
    }
    HeapObject next =
        heap.make(call.site(), returned.endsWith("/BaseStream") ? call.owner() : returned);
    if (name.startsWith("flatMap")) {
      collections.copy(next, results);
    } else if (name.equals("boxed")) {
      heap.store(next, HeapObject.ELEMENTS, heap.value("java/lang/" + boxOf(call.owner())));
    } else if (name.startsWith("mapMulti")) {
      heap.store(
          next,
          HeapObject.ELEMENTS,
          heap.opaque(call.site(), Type.getType(Object.class), call.site().phase));
    } else {
      heap.store(next, HeapObject.ELEMENTS, name.startsWith("map") ? results : heap.elements(self));
    }
    if (!returned.startsWith("java/util/Optional")) {
      next.orderFrom.addAll(self.objects());
    }
    if (name.equals("sorted")) {
      flow.functions.compare(call.site(), call.argument(0), heap.elements(self));
      next.sortedBy = call.argument(0);
    }
    return Refs.of(next);
  }

  private static String boxOf(String stream) {
    String primitive = ModelClasses.simpleName(stream).replace("Stream", "");
    return primitive.equals("Int") ? "Integer" : primitive;
  }

  private boolean commutes(Refs functions) {
    return functions.objects().stream()
        .allMatch(
            one -> one.lambda != null && Accumulation.commutes(one.lambda.body(), flow.classes));
  }

  private Refs collect(CodeSite site, Refs collectors, Refs stream, Refs elements, int nesting) {
    Refs all = Refs.NONE;
    for (HeapObject collector : collectors.objects()) {
      all =
          all.and(
              nesting < MAX_NESTING && collector.maker.startsWith("Collectors.")
                  ? new Collecting(site, collector, stream, elements, nesting).result()
                  : heap.opaque(site, Type.getType(Object.class), site.phase));
    }
    return all;
  }

  /** One collector at work on one stream. */
  private final class Collecting {
    private final CodeSite site;
    private final HeapObject collector;
    private final Refs stream;
    private final Refs elements;
    private final int nesting;

    Collecting(CodeSite site, HeapObject collector, Refs stream, Refs elements, int nesting) {
      this.site = site;
      this.collector = collector;
      this.stream = stream;
      this.elements = elements;
      this.nesting = nesting;
    }

    Refs result() {
      String name = collector.maker.substring(collector.maker.indexOf('.') + 1);
      Refs first = argument(0);
      return switch (name) {
        case "toList", "toUnmodifiableList" -> filled(made(LIST), elements);
        case "toSet" -> filled(made("java/util/HashSet"), elements);
        case "toUnmodifiableSet" -> filled(shuffled("java/util/Set"), elements);
        case "toCollection" -> filled(flow.functions.apply(site, first), elements);
        case "joining" -> filled(made(ModelClasses.STRING), Refs.NONE);
        case "toMap", "toConcurrentMap", "toUnmodifiableMap" -> toMap(name);
        case "groupingBy", "groupingByConcurrent", "partitioningBy" -> grouped(name);
        case "mapping" -> downstream(applied(0));
        case "flatMapping" -> downstream(heap.elements(applied(0)));
        case "filtering" -> {
          applied(0);
          yield downstream(elements);
        }
        case "collectingAndThen" ->
            flow.functions.apply(
                site, argument(1), collect(site, first, stream, elements, nesting + 1));
        default -> reduced(name);
      };
    }

    private Refs argument(int index) {
      return heap.load(Refs.of(collector), Integer.toString(index));
    }

    private Refs applied(int index) {
      return flow.functions.apply(site, argument(index), elements);
    }

    private Refs downstream(Refs given) {
      return collect(site, argument(collector.length - 1), stream, given, nesting + 1);
    }

    private Refs made(String type) {
      HeapObject made = heap.make(site, type, nesting + " " + collector.maker + " " + type);
      made.maker = collector.maker;
      made.length = HashOrder.USUAL_BUCKETS;
      return Refs.of(made);
    }

    private Refs shuffled(String type) {
      Refs made = made(type);
      made.objects().forEach(one -> one.isShuffled = true);
      return made;
    }

    private Refs filled(Refs targets, Refs contents) {
      heap.store(targets, HeapObject.ELEMENTS, contents);
      targets.objects().forEach(target -> target.orderFrom.addAll(stream.objects()));
      return targets;
    }

    private Refs toMap(String name) {
      Refs maps;
      if (collector.length == 4) {
        maps = flow.functions.apply(site, argument(3));
      } else {
        maps =
            name.contains("Unmodifiable") ? shuffled("java/util/Map") : made("java/util/HashMap");
      }
      Refs values = applied(1);
      heap.store(maps, HeapObject.KEYS, applied(0));
      return filled(maps, values.and(flow.functions.apply(site, argument(2), values)));
    }

    private Refs grouped(String name) {
      Refs maps;
      if (collector.length == 3) {
        maps = flow.functions.apply(site, argument(1));
      } else {
        maps = made(name.equals("partitioningBy") ? "java/util/TreeMap" : "java/util/HashMap");
      }
      heap.store(maps, HeapObject.KEYS, applied(0));
      return filled(
          maps, collector.length == 1 ? filled(made(LIST), elements) : downstream(elements));
    }

    private Refs reduced(String name) {
      for (int at = 0; at < collector.length; at++) {
        applied(at);
      }
      if (name.endsWith("Double")
          || (name.equals("reducing") && !commutes(argument(collector.length - 1)))) {
        site.picked = site.picked.and(stream);
      } else if (name.equals("minBy") || name.equals("maxBy")) {
        site.ranked = site.ranked.and(stream);
        site.comparators = site.comparators.and(argument(0));
      }
      return heap.opaque(site, Type.getType(Object.class), site.phase);
    }
  }
}
