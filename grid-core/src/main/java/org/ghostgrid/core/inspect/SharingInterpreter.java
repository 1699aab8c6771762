package org.ghostgrid.core.inspect;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/** Follows, through one method, which references lead to objects that other turns can reach too. */
final class SharingInterpreter extends BasicInterpreter {
  /** What a container gives out that is still its own. */
  private static final Set<String> VIEWS =
      Set.of(
          "get",
          "getOrDefault",
          "getValue",
          "iterator",
          "listIterator",
          "next",
          "values",
          "keySet",
          "entrySet",
          "subList");

  /** A reference to a static or captured object, to a state, or to a part of one. */
  static final class Shared extends BasicValue {
    final boolean isState;

    private Shared(boolean isState) {
      super(Type.getObjectType(isState ? "state" : "shared"));
      this.isState = isState;
    }
  }

  /** A lambda or method reference, and where it was made. */
  static final class Lambda extends BasicValue {
    final InvokeDynamicInsnNode made;

    private Lambda(InvokeDynamicInsnNode made) {
      super(Type.getObjectType("lambda"));
      this.made = made;
    }
  }

  static final Shared SHARED = new Shared(false);
  static final Shared STATE = new Shared(true);

  private final ModelClasses classes;

  /** By local variable. */
  private final Map<Integer, Shared> parameters;

  SharingInterpreter(ModelClasses classes, Map<Integer, Shared> parameters) {
    super(Opcodes.ASM9);
    this.classes = classes;
    this.parameters = parameters;
  }

  @Override
  public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return inherit(newValue(type), parameters.get(local));
  }

  @Override
  public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
    return inherit(
        super.newOperation(instruction),
        instruction.getOpcode() == Opcodes.GETSTATIC ? SHARED : null);
  }

  @Override
  public @Nullable BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value)
      throws AnalyzerException {
    BasicValue plain = super.unaryOperation(instruction, value);
    if (instruction.getOpcode() == Opcodes.CHECKCAST) {
      return value;
    }
    return instruction.getOpcode() == Opcodes.GETFIELD ? inherit(plain, value) : plain;
  }

  @Override
  public @Nullable BasicValue binaryOperation(
      AbstractInsnNode instruction, BasicValue first, BasicValue second) throws AnalyzerException {
    BasicValue plain = super.binaryOperation(instruction, first, second);
    return instruction.getOpcode() == Opcodes.AALOAD ? inherit(plain, first) : plain;
  }

  @Override
  public @Nullable BasicValue naryOperation(
      AbstractInsnNode instruction, List<? extends BasicValue> values) throws AnalyzerException {
    BasicValue plain = super.naryOperation(instruction, values);
    if (instruction instanceof InvokeDynamicInsnNode made
        && made.bsm.getOwner().endsWith("LambdaMetafactory")) {
      return new Lambda(made);
    }
    if (plain == null
        || !(instruction instanceof MethodInsnNode call)
        || call.getOpcode() == Opcodes.INVOKESTATIC) {
      return plain;
    }
    if (call.owner.startsWith(ModelInspector.API) && call.name.equals("state")) {
      return STATE;
    }
    boolean isPart =
        call.owner.startsWith("java/util/") ? VIEWS.contains(call.name) : isGetter(call);
    return isPart ? inherit(plain, values.get(0)) : plain;
  }

  private boolean isGetter(MethodInsnNode call) {
    return call.desc.startsWith("()")
        && classes.get(call.owner).stream()
            .flatMap(type -> type.fields.stream())
            .anyMatch(
                field ->
                    call.name.equalsIgnoreCase(field.name)
                        || call.name.equalsIgnoreCase("get" + field.name));
  }

  private static BasicValue inherit(BasicValue plain, @Nullable BasicValue whole) {
    return whole instanceof Shared && plain.isReference() ? whole : plain;
  }

  @Override
  public BasicValue merge(BasicValue first, BasicValue second) {
    if (!first.isReference() || !second.isReference()) {
      return super.merge(first, second);
    }
    if (first instanceof Shared || first.equals(second)) {
      return first;
    }
    return second instanceof Shared ? second : BasicValue.REFERENCE_VALUE;
  }
}
