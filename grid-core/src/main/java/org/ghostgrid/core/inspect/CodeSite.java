package org.ghostgrid.core.inspect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** An instruction in one activation, and what it was seen to do. */
final class CodeSite {
  /** How the order of several changes to one object shows. */
  enum Change {
    /** Only in the order of its elements. */
    INSERT,
    /** As the instruction's operands say. */
    ASSIGN,
    /** Not at all. */
    COMMUTE,
    /** In what it holds or returns. */
    SEQUENCE
  }

  final MethodCode code;
  final AbstractInsnNode instruction;
  final CodePhase phase;
  final boolean isVouched;
  final List<AbstractInsnNode> callers;

  /** Null for the call of a lambda. */
  final @Nullable Activation activation;

  final Map<String, HeapObject> made = new HashMap<>();
  final Set<Activation> callees = new LinkedHashSet<>();

  /** The calls of lambdas from here, each placed where its lambda is written. */
  final Map<HeapObject, CodeSite> lambdaCalls = new LinkedHashMap<>();

  /** What is wrong with it, whatever its operands. */
  final Set<String> faults = new LinkedHashSet<>();

  Refs changed = Refs.NONE;
  Change change = Change.COMMUTE;

  /** What follows "a rule" in a finding. */
  String changeText = "";

  /** The generators, other than dice, that it draws from. */
  Refs drawnFrom = Refs.NONE;

  /** Whether it draws dice, or has the engine do something whose order matters. */
  boolean isOrdered;

  /** The collections whose size it reads. */
  Refs counted = Refs.NONE;

  /** What it takes an element or a result from, by position. */
  Refs picked = Refs.NONE;

  /** What it takes the least or greatest of, and by which comparators. */
  Refs ranked = Refs.NONE;

  Refs comparators = Refs.NONE;

  /** What it gives to the engine, with all that is inside. */
  Refs handedOver = Refs.NONE;

  /** What it calls its callees for each element of. */
  Refs traversed = Refs.NONE;

  /** The iterators that it advances. */
  Refs advanced = Refs.NONE;

  /** What it takes the hash code of. */
  Refs hashed = Refs.NONE;

  CodeSite(Activation activation, AbstractInsnNode instruction, boolean isVouched) {
    this.activation = activation;
    this.instruction = instruction;
    this.isVouched = isVouched;
    code = activation.code;
    phase = activation.phase;
    callers = activation.callers;
  }

  /** The call of a lambda that is written at one site, from another. */
  CodeSite(CodeSite written, CodeSite caller, CodePhase phase) {
    this.phase = phase;
    activation = null;
    code = written.code;
    instruction = written.instruction;
    isVouched = written.isVouched;
    callers = caller.path();
  }

  /** This instruction, and the calls that led to it. */
  List<AbstractInsnNode> path() {
    List<AbstractInsnNode> path = new ArrayList<>(callers);
    path.add(0, instruction);
    return path;
  }

  void changes(Refs target, Change how, String text) {
    changed = changed.and(target);
    change = how;
    changeText = text;
  }

  Finding finding(String text) {
    return new Finding(code.file(), code.lineOf(instruction), text);
  }

  /** Such as "Ants.java:12". */
  String place() {
    return code.file() + ":" + code.lineOf(instruction);
  }
}
