package org.ghostgrid.core.inspect;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the changes to what other turns, threads or runs can reach too. */
final class SharingCheck {
  private static final String SHARED =
      ", which each peer has its own copy of, and threads race for; keep it in a state, a tally or a global";

  private final ModelHeap heap;
  private final Set<HeapObject> vouched;

  SharingCheck(ModelHeap heap, Set<HeapObject> vouched) {
    this.heap = heap;
    this.vouched = vouched;
  }

  Optional<String> faultAt(CodeSite site) {
    for (HeapObject generator : site.drawnFrom.objects()) {
      if (vouched.contains(generator) || generator.lambda != null) {
        continue;
      }
      if (site.phase == CodePhase.RULE && generator.phase != CodePhase.RULE) {
        return Optional.of(
            "a rule draws from a generator that all agents share, in an order that differs; draw from dice() instead");
      } else if (site.phase == CodePhase.DEFINING
          && generator.phase == CodePhase.MAKING
          && !generator.isOpaque
          && !generator.isReseeded) {
        return Optional.of(
            "define() draws from a generator that outlives it, and so gets other numbers each time that it is called; make the generator inside define()");
      }
    }
    return site.phase == CodePhase.RULE ? changeAt(site) : Optional.empty();
  }

  private Optional<String> changeAt(CodeSite site) {
    for (HeapObject iterator : site.advanced.objects()) {
      if (iterator.phase != CodePhase.RULE && !iterator.isOpaque && !vouched.contains(iterator)) {
        return Optional.of("a rule advances a static or captured iterator" + SHARED);
      }
    }
    for (HeapObject target : site.changed.objects()) {
      // A change to a List.of would throw, so the rule must be keeping it from that one.
      if (target.phase != CodePhase.RULE
          && !vouched.contains(target.base)
          && !target.maker.matches("(List|Set|Map)\\.\\w+")
          && !isReplaced(target, site.changed)) {
        return Optional.of(
            target.phase == CodePhase.STATE
                ? "a rule changes a list in a state; change a copy, and put that in a new record"
                : "a rule " + site.changeText + SHARED);
      }
    }
    return Optional.empty();
  }

  /**
   * After {@code rows[i] = rows[i].clone()}, the shared row still seems to be among the rule's own,
   * since no field is ever emptied.
   */
  private boolean isReplaced(HeapObject shared, Refs targets) {
    for (HeapObject copy : targets.objects()) {
      if (copy.phase == CodePhase.RULE
          && copy.backing.isEmpty()
          && copy.orderFrom.contains(shared)) {
        for (HeapObject holder : heap.objects) {
          for (HeapCell cell : holder.fields.values()) {
            if (holder.phase == CodePhase.RULE
                && cell.refs.objects().containsAll(List.of(copy, shared))) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }
}
