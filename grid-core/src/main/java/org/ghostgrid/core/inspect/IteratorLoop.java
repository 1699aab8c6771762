package org.ghostgrid.core.inspect;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A loop over an iterator, as {@code for (T one : all)} compiles to. */
final class IteratorLoop {
  private final MethodCode code;
  private final int first;
  private final int last;
  private final List<AbstractInsnNode> body = new ArrayList<>();

  private IteratorLoop(MethodCode code, int first, int last) {
    this.code = code;
    this.first = first;
    this.last = last;
    for (int at = first; at <= last; at++) {
      body.add(code.method.instructions.get(at));
    }
  }

  /** The loop that a call of {@code next} drives; null if it takes just one element. */
  static @Nullable IteratorLoop around(MethodCode code, AbstractInsnNode next) {
    int index = code.indexOf(next);
    int first = -1;
    int last = -1;
    for (AbstractInsnNode at = next; at != null; at = at.getNext()) {
      if (at instanceof JumpInsnNode jump
          && code.indexOf(jump.label) <= index
          && code.indexOf(jump.label) >= first) {
        first = code.indexOf(jump.label);
        last = code.indexOf(jump);
      }
    }
    AbstractInsnNode iterator = code.operand(next, 0);
    if (first < 0 || iterator == null || iterator.getOpcode() != Opcodes.ALOAD) {
      return null;
    }
    IteratorLoop loop = new IteratorLoop(code, first, last);
    return loop.writesOf(MethodCode.localOf(iterator)).isEmpty() ? loop : null;
  }

  boolean contains(AbstractInsnNode instruction) {
    return code.indexOf(instruction) >= first && code.indexOf(instruction) <= last;
  }

  private List<AbstractInsnNode> writesOf(int local) {
    return body.stream()
        .filter(
            one ->
                MethodCode.localOf(one) == local
                    && (MethodCode.isStore(one) || one instanceof IincInsnNode))
        .toList();
  }

  /** Where it goes when it stops before the last element. */
  private List<AbstractInsnNode> earlyExits() {
    List<AbstractInsnNode> exits = new ArrayList<>();
    for (AbstractInsnNode instruction : body) {
      boolean isEnd =
          instruction instanceof JumpInsnNode
              && instruction.getPrevious() instanceof MethodInsnNode call
              && call.name.equals("hasNext");
      if (MethodCode.isReturn(instruction)) {
        exits.add(instruction);
      } else if (!isEnd) {
        MethodCode.successorsOf(instruction).stream()
            .filter(one -> !contains(one) && !throwsAt(one))
            .forEach(exits::add);
      }
    }
    return exits;
  }

  private static boolean throwsAt(AbstractInsnNode start) {
    AbstractInsnNode at = start;
    while (at.getNext() != null && MethodCode.successorsOf(at).equals(List.of(at.getNext()))) {
      at = at.getNext();
    }
    return at.getOpcode() == Opcodes.ATHROW;
  }

  boolean stopsEarly() {
    return !earlyExits().isEmpty();
  }

  /** Whether the order can show in the method's variables, or in what it returns. */
  boolean showsOrder() {
    List<AbstractInsnNode> exits = earlyExits();
    Set<Object> outcomes = new HashSet<>();
    for (AbstractInsnNode exit : exits) {
      Object constant = MethodCode.constantOf(code.operand(exit, 0));
      if (MethodCode.isReturn(exit) && exit.getOpcode() != Opcodes.RETURN && constant == null) {
        return true;
      }
      outcomes.add(MethodCode.isReturn(exit) ? String.valueOf(constant) : exit);
    }
    if (outcomes.size() > 1) {
      return true;
    }
    for (int local = 0; local < code.method.maxLocals; local++) {
      if (isCarried(local, exits)) {
        String kind = kindOf(local);
        if (kind == null || (!exits.isEmpty() && !kind.startsWith("constant"))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isCarried(int local, List<AbstractInsnNode> exits) {
    return !writesOf(local).isEmpty()
        && (code.isLive(local, body.get(0))
            || exits.stream().anyMatch(exit -> code.isLive(local, exit)));
  }

  /** The one kind of update that a variable gets, if nothing else in the loop reads it. */
  private @Nullable String kindOf(int local) {
    List<AbstractInsnNode> writes = writesOf(local);
    List<AbstractInsnNode> reads =
        body.stream()
            .filter(one -> MethodCode.localOf(one) == local && !writes.contains(one))
            .toList();
    if (writes.size() == 1 && reads.size() == 1 && keepsExtreme(writes.get(0), reads.get(0))) {
      return "extreme";
    }
    if (writes.size() == 1
        && reads.size() == 1
        && (isLogical(writes.get(0), reads.get(0)) || isTestedSum(writes.get(0), reads.get(0)))) {
      return "test";
    }
    Set<@Nullable String> kinds = new HashSet<>();
    int updates = 0;
    for (AbstractInsnNode write : writes) {
      String kind =
          write instanceof IincInsnNode
              ? "sum"
              : Accumulation.kindOfStore(code, write, reads::contains);
      updates +=
          write instanceof IincInsnNode || kind == null || kind.startsWith("constant") ? 0 : 1;
      kinds.add(kind);
    }
    return kinds.size() == 1 && updates == reads.size() ? kinds.iterator().next() : null;
  }

  /** As in {@code any = any || one > 0}. */
  private boolean isLogical(AbstractInsnNode write, AbstractInsnNode read) {
    AbstractInsnNode value = write.getPrevious();
    while (value.getOpcode() < 0) {
      value = value.getPrevious();
    }
    int test = read.getNext().getOpcode();
    return (test == Opcodes.IFEQ || test == Opcodes.IFNE)
        && code.operand(write, 0) == null
        && value.getOpcode() == Opcodes.ICONST_0;
  }

  /** As a sum of shares is, to see that it is near 1. */
  private boolean isTestedSum(AbstractInsnNode write, AbstractInsnNode read) {
    AbstractInsnNode sum = code.operand(write, 0);
    return sum != null
        && sum.getOpcode() == Opcodes.DADD
        && read.equals(code.operand(sum, 1))
        && Accumulation.isOnlyTested(MethodCode.localOf(write), body.get(body.size() - 1));
  }

  /** As in {@code if (one > most) most = one}. */
  private boolean keepsExtreme(AbstractInsnNode write, AbstractInsnNode read) {
    for (AbstractInsnNode test : body) {
      int opcode = test.getOpcode();
      boolean compares =
          (opcode >= Opcodes.LCMP && opcode <= Opcodes.DCMPG)
              || (opcode >= Opcodes.IF_ICMPLT && opcode <= Opcodes.IF_ICMPLE);
      for (int side = 0; compares && side < 2; side++) {
        if (read.equals(code.operand(test, side))) {
          return MethodCode.isStore(write)
              && areAlike(code.operand(test, 1 - side), code.operand(write, 0));
        }
      }
    }
    return false;
  }

  /** Whether both load one variable, or both call one method. */
  private static boolean areAlike(
      @Nullable AbstractInsnNode one, @Nullable AbstractInsnNode other) {
    if (one instanceof MethodInsnNode call && other instanceof MethodInsnNode again) {
      return call.name.equals(again.name);
    }
    return one instanceof VarInsnNode load
        && other instanceof VarInsnNode again
        && load.var == again.var;
  }
}
