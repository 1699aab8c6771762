package org.ghostgrid.core.inspect;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Recognises the updates that give the same in any order, such as a count or a greatest. */
final class Accumulation {
  private static final Pattern COMMUTING =
      Pattern.compile(
          "(Math|StrictMath|Integer|Long|Double|Float)\\.(min|max)|(Integer|Long)\\.sum|Math\\.addExact|Boolean\\.logical\\w+|BigInteger\\.add|BigDecimal\\.add");

  private Accumulation() {}

  /** Whether a function of two arguments gives the same however a list is folded with it. */
  static boolean commutes(Handle function, ModelClasses classes) {
    MethodCode code = classes.method(function.getOwner(), function.getName(), function.getDesc());
    if (code == null) {
      return isCommuting(function.getOwner(), function.getName());
    }
    int operations = 0;
    for (AbstractInsnNode instruction : code.method.instructions) {
      boolean isPlumbing =
          instruction.getOpcode() < 0
              || instruction instanceof VarInsnNode
              || MethodCode.isReturn(instruction)
              || isBoxing(instruction);
      if (!isPlumbing) {
        String kind = kindOf(instruction);
        operations += kind == null || isSubtraction(instruction) ? 2 : 1;
      }
    }
    return operations == 1;
  }

  private static boolean isBoxing(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call
        && ModelHeap.isValue(call.owner)
        && (call.name.equals("valueOf") || call.name.endsWith("Value"));
  }

  private static boolean isCommuting(String owner, String name) {
    return COMMUTING.matcher(ModelClasses.simpleName(owner) + "." + name).matches();
  }

  private static boolean isSubtraction(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.ISUB || instruction.getOpcode() == Opcodes.LSUB;
  }

  /** Operations of one kind can be reordered among themselves. Null if this one cannot. */
  private static @Nullable String kindOf(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      return isCommuting(call.owner, call.name) ? call.name : null;
    }
    return switch (instruction.getOpcode()) {
      case Opcodes.IADD, Opcodes.LADD, Opcodes.ISUB, Opcodes.LSUB -> "sum";
      case Opcodes.IMUL, Opcodes.LMUL -> "product";
      case Opcodes.IAND, Opcodes.LAND -> "and";
      case Opcodes.IOR, Opcodes.LOR -> "or";
      case Opcodes.IXOR, Opcodes.LXOR -> "xor";
      default -> null;
    };
  }

  /**
   * The kind of update that a store makes; null if its order may show.
   *
   * @param isOld whether an instruction reads what the store replaces
   */
  static @Nullable String kindOfStore(
      MethodCode code, AbstractInsnNode store, Predicate<AbstractInsnNode> isOld) {
    AbstractInsnNode value = code.operand(store, 0);
    Object constant = MethodCode.constantOf(value);
    return constant == null ? kindOfValue(code, value, isOld) : "constant " + constant;
  }

  private static @Nullable String kindOfValue(
      MethodCode code, @Nullable AbstractInsnNode operation, Predicate<AbstractInsnNode> isOld) {
    if (operation == null || isKept(operation)) {
      return null;
    }
    AbstractInsnNode second = code.operand(operation, 0);
    String kind =
        operation.getOpcode() == Opcodes.DADD && isWhole(second) ? "sum" : kindOf(operation);
    if (kind == null) {
      return null;
    }
    AbstractInsnNode first = code.operand(operation, 1);
    boolean isUpdate =
        (first != null && isOld.test(first) && !isKept(first))
            || (second != null && isOld.test(second) && !isSubtraction(operation))
            || kind.equals(kindOfValue(code, first, isOld));
    return isUpdate ? kind : null;
  }

  /** Whether a value has another use too, as in {@code all[next++]}. */
  private static boolean isKept(AbstractInsnNode value) {
    AbstractInsnNode next = value.getNext();
    return next != null && next.getOpcode() >= Opcodes.DUP && next.getOpcode() <= Opcodes.DUP2_X2;
  }

  /** Doubles that are whole numbers add up exactly. */
  private static boolean isWhole(@Nullable AbstractInsnNode value) {
    return value != null
        && (value.getOpcode() == Opcodes.I2D
            || value.getOpcode() == Opcodes.L2D
            || (MethodCode.constantOf(value) instanceof Double number
                && number == Math.rint(number)));
  }

  /**
   * Whether a double is only tested with a tolerance, as in {@code Math.abs(sum - 1) < 1e-9}, or
   * put in a message. Its last bits then do not matter.
   */
  static boolean isOnlyTested(AbstractInsnNode value) {
    AbstractInsnNode use = after(value);
    if (use.getOpcode() == Opcodes.DSTORE) {
      return isOnlyTested(MethodCode.localOf(use), use);
    }
    use = MethodCode.constantOf(use) == null ? use : after(use);
    if (use.getOpcode() == Opcodes.DSUB
        && after(use) instanceof MethodInsnNode call
        && call.name.equals("abs")) {
      int test = after(after(call)).getOpcode();
      return test == Opcodes.DCMPL || test == Opcodes.DCMPG;
    }
    return use instanceof InvokeDynamicInsnNode text && text.name.startsWith("makeConcat");
  }

  /** The same of a variable, from an instruction on. */
  static boolean isOnlyTested(int local, AbstractInsnNode from) {
    boolean isTested = false;
    for (AbstractInsnNode at = from.getNext(); at != null; at = at.getNext()) {
      if (MethodCode.localOf(at) == local) {
        if (MethodCode.isStore(at)) {
          break;
        } else if (!isOnlyTested(at)) {
          return false;
        }
        isTested = true;
      }
    }
    return isTested;
  }

  /** The next instruction that is no label or line number; itself at the end. */
  private static AbstractInsnNode after(AbstractInsnNode instruction) {
    AbstractInsnNode next = instruction.getNext();
    while (next != null && next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next == null ? instruction : next;
  }

  /** Whether an index is such as {@code next++} of a field, or {@code next[0]}. */
  private static boolean isCounter(MethodCode code, AbstractInsnNode index) {
    return index.getOpcode() == Opcodes.DUP_X1
        || index.getOpcode() == Opcodes.DUP_X2
        || (index.getOpcode() == Opcodes.IALOAD
            && MethodCode.constantOf(code.operand(index, 0)) != null);
  }

  /** Whether stores to a field or an array leave the same in any order. */
  static boolean isOrderFree(MethodCode code, AbstractInsnNode store) {
    if (store instanceof FieldInsnNode field) {
      return kindOfStore(
              code, store, old -> old instanceof FieldInsnNode read && read.name.equals(field.name))
          != null;
    }
    AbstractInsnNode index = code.operand(store, 1);
    if (index != null && index.getOpcode() == Opcodes.DUP2) {
      index = code.operand(index, 0);
    }
    if (index != null && isCounter(code, index)) {
      return false;
    }
    // Each element is taken to have a place of its own, unless all name the same.
    return MethodCode.constantOf(index) == null
        || kindOfStore(
                code,
                store,
                old -> old.getOpcode() >= Opcodes.IALOAD && old.getOpcode() <= Opcodes.SALOAD)
            != null;
  }
}
