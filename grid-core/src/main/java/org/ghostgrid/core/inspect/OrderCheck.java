package org.ghostgrid.core.inspect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds where a hash code, or an order that differs between JVMs, can reach the result. */
final class OrderCheck {
  private final ModelClasses classes;
  private final Set<HeapObject> vouched;
  private final HashOrder order;

  /** The loops and traversals whose own effects show their order. */
  private final Set<CodeSite> showing = new HashSet<>();

  OrderCheck(ModelFlow flow, Set<HeapObject> vouched) {
    this.vouched = vouched;
    classes = flow.classes;
    order = new HashOrder(classes, vouched);
    // A loop may fill a list, which makes a loop over that list worth a look.
    Set<CodeSite> followed = new HashSet<>();
    for (int before = -1; before < followed.size(); ) {
      before = followed.size();
      for (CodeSite site : flow.sites) {
        if (!site.isVouched && !followed.contains(site) && order.causeIn(sourcesOf(site)) != null) {
          followed.add(site);
          follow(site);
        }
      }
    }
  }

  private static Set<HeapObject> sourcesOf(CodeSite site) {
    return site.traversed.and(site.advanced).objects();
  }

  private void follow(CodeSite site) {
    List<CodeSite> start = new ArrayList<>(site.lambdaCalls.values());
    boolean stopsEarly =
        site.instruction instanceof MethodInsnNode call && call.name.endsWith("Match");
    if (!site.advanced.isEmpty()) {
      IteratorLoop loop =
          site.activation == null ? null : IteratorLoop.around(site.code, site.instruction);
      if (site.activation == null || loop == null || loop.showsOrder()) {
        showing.add(site);
        return;
      }
      site.activation.sites.values().stream()
          .filter(one -> loop.contains(one.instruction))
          .forEach(start::add);
      stopsEarly = loop.stopsEarly();
    }
    if (effectsShowOrder(calledFrom(start), sourcesOf(site), stopsEarly)) {
      showing.add(site);
    }
  }

  private static Set<CodeSite> calledFrom(List<CodeSite> start) {
    Set<CodeSite> seen = new LinkedHashSet<>();
    Deque<CodeSite> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      CodeSite site = open.remove();
      if (seen.add(site)) {
        open.addAll(site.lambdaCalls.values());
        site.callees.forEach(callee -> open.addAll(callee.sites.values()));
      }
    }
    return seen;
  }

  /** What the body only adds to takes on the order, and is judged where it is used. */
  private boolean effectsShowOrder(
      Set<CodeSite> body, Set<HeapObject> sources, boolean stopsEarly) {
    Set<HeapObject> elements =
        ModelHeap.within(sources, one -> one.lambda == null && one.live == null);
    Predicate<HeapObject> outlives = one -> !body.contains(one.site) && !vouched.contains(one.base);
    Set<HeapObject> filled = new HashSet<>();
    for (CodeSite site : body) {
      if (site.isOrdered || site.drawnFrom.objects().stream().anyMatch(outlives)) {
        return true;
      }
      for (HeapObject target : site.changed.objects()) {
        if (site.isVouched || !outlives.test(target)) {
          continue;
        }
        if (stopsEarly || (!elements.contains(target) && !isOrderFree(site))) {
          return true;
        } else if (site.change == CodeSite.Change.INSERT) {
          target.orderFrom.addAll(sources);
          filled.add(target);
        }
      }
    }
    return body.stream().anyMatch(site -> !Collections.disjoint(site.counted.objects(), filled));
  }

  private static boolean isOrderFree(CodeSite site) {
    return site.change == CodeSite.Change.ASSIGN
        ? Accumulation.isOrderFree(site.code, site.instruction)
        : site.change != CodeSite.Change.SEQUENCE;
  }

  Optional<String> faultAt(CodeSite site) {
    if (order.hashDiffers(site.hashed.objects())) {
      return Optional.of(
          "the hash code of an enum or a plain object, or of what holds one, differs between JVMs; use ordinal(), name() or an id");
    }
    Set<HeapObject> used = new LinkedHashSet<>(site.picked.objects());
    used.addAll(ModelHeap.within(site.handedOver.objects(), order::isData));
    if (showing.contains(site)) {
      used.addAll(sourcesOf(site));
    }
    HashOrder.Cause cause = order.causeIn(used);
    if (cause != null) {
      return Optional.of(describe(cause, cause.hasTies()));
    }
    cause = order.causeIn(site.ranked.objects());
    if (cause != null && !order.hasOneWinner(cause, site.comparators)) {
      return Optional.of(describe(cause, true));
    }
    return used.stream().anyMatch(this::spellsAddress)
        ? Optional.of(
            "the text of a plain object has its hash code, which differs between JVMs; give the class a toString(), or make it a record")
        : Optional.empty();
  }

  private boolean spellsAddress(HeapObject text) {
    return HashOrder.isText(text)
        && order.shownIn(text).stream()
            .anyMatch(
                one -> {
                  ClassNode type = one.isOpaque ? null : classes.get(one.type);
                  return type != null
                      && ModelClasses.OBJECT.equals(type.superName)
                      && classes.method(one.type, "toString", "()Ljava/lang/String;") == null
                      && order.hashDiffers(List.of(one));
                });
  }

  private String describe(HashOrder.Cause cause, boolean hasTies) {
    HeapObject source = cause.source();
    String maker =
        source.maker.isEmpty() ? "new " + ModelClasses.simpleName(source.type) : source.maker;
    StringBuilder text = new StringBuilder("this depends on the order of ");
    text.append(
        source.site == null
            ? "a " + maker + "() that the model was given"
            : "the " + maker + "() at " + source.site.place());
    HeapObject copy = cause.copy();
    if (copy != null && copy.site != null) {
      text.append(", as copied at ").append(copy.site.place());
    }
    text.append(
        source.isShuffled
            ? ", which differs from one JVM to the next; "
            : ", which differs between JVMs, as the hash codes of enums and plain objects do; ");
    if (hasTies) {
      text.append("break ties by key with thenComparing(), or ");
    }
    boolean isMap = classes.isA(source.type, Map.class);
    if (source.isShuffled) {
      text.append(
          isMap
              ? "go through a sorted copy, as in new TreeMap<>(map), or fill a LinkedHashMap with put()"
              : "use List.of(), or go through a sorted copy, as in new TreeSet<>(set)");
    } else {
      text.append(
          isMap
              ? "use an EnumMap, a TreeMap or a LinkedHashMap"
              : "use an EnumSet, a TreeSet or a LinkedHashSet");
    }
    return text.toString();
  }
}
