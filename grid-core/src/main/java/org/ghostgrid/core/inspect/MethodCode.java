package org.ghostgrid.core.inspect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** A method's instructions, and how they fall into lines and statements. */
final class MethodCode {
  final ClassNode type;
  final MethodNode method;

  private @Nullable List<@Nullable Frame<SourceValue>> frames;
  private @Nullable Map<AbstractInsnNode, FieldInsnNode> assignments;

  MethodCode(ClassNode type, MethodNode method) {
    this.type = type;
    this.method = method;
  }

  String file() {
    return Objects.requireNonNullElse(type.sourceFile, type.name + ".class");
  }

  int lineOf(AbstractInsnNode instruction) {
    for (AbstractInsnNode at = instruction; at != null; at = at.getPrevious()) {
      if (at instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }

  int indexOf(AbstractInsnNode instruction) {
    return method.instructions.indexOf(instruction);
  }

  /** The instruction that pushed an operand, counted from the top; null if several may have. */
  @Nullable AbstractInsnNode operand(AbstractInsnNode instruction, int fromTop) {
    Frame<SourceValue> frame = frameAt(indexOf(instruction));
    if (frame == null || frame.getStackSize() <= fromTop) {
      return null;
    }
    Set<AbstractInsnNode> sources = frame.getStack(frame.getStackSize() - 1 - fromTop).insns;
    return sources.size() == 1 ? sources.iterator().next() : null;
  }

  private @Nullable Frame<SourceValue> frameAt(int index) {
    if (frames == null) {
      try {
        frames = Arrays.asList(new Analyzer<>(new SourceInterpreter()).analyze(type.name, method));
      } catch (AnalyzerException unreadable) {
        frames = List.of();
      }
    }
    return index < frames.size() ? frames.get(index) : null;
  }

  /** The store to a field that ends an instruction's statement, if one does. */
  @Nullable FieldInsnNode assignmentOf(AbstractInsnNode instruction) {
    if (assignments == null) {
      assignments = new HashMap<>();
      for (AbstractInsnNode end : method.instructions) {
        if (end.getOpcode() == Opcodes.PUTFIELD || end.getOpcode() == Opcodes.PUTSTATIC) {
          Frame<SourceValue> after = frameAt(indexOf(end) + 1);
          boolean endsStatement = after == null || after.getStackSize() == 0;
          for (int at = endsStatement ? startOf(indexOf(end)) : indexOf(end);
              at <= indexOf(end);
              at++) {
            assignments.put(method.instructions.get(at), (FieldInsnNode) end);
          }
        }
      }
    }
    return assignments.get(instruction);
  }

  /** The stack is empty there, and nothing earlier jumps past it, as in {@code a ? b : c}. */
  private int startOf(int end) {
    int start = end;
    for (int at = end; at >= 0; at--) {
      Frame<SourceValue> frame = frameAt(start);
      boolean isStart = frame == null || frame.getStackSize() == 0;
      if (!isStart
          || (method.instructions.get(at) instanceof JumpInsnNode jump
              && indexOf(jump.label) > start
              && indexOf(jump.label) <= end)) {
        start = at;
      }
    }
    return start;
  }

  /** Whether an instruction loads a variable whose type the method asks about. */
  boolean testsTypeOf(@Nullable AbstractInsnNode load) {
    int local = load == null ? -1 : localOf(load);
    for (AbstractInsnNode test : method.instructions) {
      AbstractInsnNode tested = test.getOpcode() == Opcodes.INSTANCEOF ? operand(test, 0) : null;
      boolean isSwitch =
          test instanceof InvokeDynamicInsnNode call && call.name.equals("typeSwitch");
      if (local >= 0 && (isSwitch || (tested != null && localOf(tested) == local))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a local variable may be read, from an instruction on, before it is written. */
  boolean isLive(int local, AbstractInsnNode from) {
    Set<AbstractInsnNode> seen = new HashSet<>();
    Deque<AbstractInsnNode> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty()) {
      AbstractInsnNode at = open.remove();
      if (localOf(at) == local) {
        if (!isStore(at)) {
          return true;
        }
      } else if (seen.add(at)) {
        open.addAll(successorsOf(at));
      }
    }
    return false;
  }

  /** The variable that it reads or writes; negative for none. */
  static int localOf(AbstractInsnNode instruction) {
    if (instruction instanceof IincInsnNode increment) {
      return increment.var;
    }
    return instruction instanceof VarInsnNode access ? access.var : -1;
  }

  static boolean isStore(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.ISTORE && instruction.getOpcode() <= Opcodes.ASTORE;
  }

  static boolean isReturn(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN;
  }

  static List<AbstractInsnNode> successorsOf(AbstractInsnNode instruction) {
    List<AbstractInsnNode> next = new ArrayList<>();
    int opcode = instruction.getOpcode();
    if (instruction instanceof TableSwitchInsnNode table) {
      next.addAll(table.labels);
      next.add(table.dflt);
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      next.addAll(lookup.labels);
      next.add(lookup.dflt);
    } else if (!isReturn(instruction) && opcode != Opcodes.ATHROW) {
      if (instruction instanceof JumpInsnNode jump) {
        next.add(jump.label);
      }
      if (opcode != Opcodes.GOTO && instruction.getNext() != null) {
        next.add(instruction.getNext());
      }
    }
    return next;
  }

  /** The number or string that it pushes; null if it pushes no constant. */
  static @Nullable Object constantOf(@Nullable AbstractInsnNode instruction) {
    int opcode = instruction == null ? Opcodes.NOP : instruction.getOpcode();
    if (instruction instanceof LdcInsnNode load) {
      return load.cst;
    } else if (instruction instanceof IntInsnNode push && opcode != Opcodes.NEWARRAY) {
      return push.operand;
    } else if (opcode < Opcodes.ICONST_M1 || opcode > Opcodes.DCONST_1) {
      return null;
    } else if (opcode <= Opcodes.ICONST_5) {
      return opcode - Opcodes.ICONST_0;
    } else if (opcode <= Opcodes.LCONST_1) {
      return (long) (opcode - Opcodes.LCONST_0);
    } else if (opcode <= Opcodes.FCONST_2) {
      return (float) (opcode - Opcodes.FCONST_0);
    }
    return (double) (opcode - Opcodes.DCONST_0);
  }
}
