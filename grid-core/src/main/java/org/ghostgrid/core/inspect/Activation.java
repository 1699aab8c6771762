package org.ghostgrid.core.inspect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.tree.AbstractInsnNode;

/** A method as it is called in one way: in one phase, and from one chain of callers. */
final class Activation {
  final MethodCode code;
  final CodePhase phase;
  final boolean isVouched;

  /** The nearest calls that led here, nearest first. */
  final List<AbstractInsnNode> callers;

  /** By local variable. */
  final Map<Integer, HeapCell> parameters = new HashMap<>();

  final HeapCell result = new HeapCell();

  /** By the index of the instruction. */
  final Map<Integer, CodeSite> sites = new TreeMap<>();

  Activation(MethodCode code, CodePhase phase, boolean isVouched, List<AbstractInsnNode> callers) {
    this.code = code;
    this.phase = phase;
    this.isVouched = isVouched;
    this.callers = callers;
  }

  HeapCell parameter(int local) {
    return parameters.computeIfAbsent(local, unused -> new HeapCell());
  }
}
