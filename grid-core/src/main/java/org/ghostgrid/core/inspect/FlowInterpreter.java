package org.ghostgrid.core.inspect;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Takes the objects through the instructions of one activation. */
final class FlowInterpreter extends Interpreter<Refs> {
  /** It knows the size of each instruction's result. */
  private static final BasicInterpreter SIZES = new BasicInterpreter();

  private static final BasicValue ANY = BasicValue.REFERENCE_VALUE;

  private final ModelFlow flow;
  private final ModelHeap heap;
  private final Activation activation;
  private final MethodCode code;
  private final boolean isInitialiser;

  FlowInterpreter(ModelFlow flow, Activation activation) {
    super(Opcodes.ASM9);
    this.flow = flow;
    this.activation = activation;
    heap = flow.heap;
    code = activation.code;
    isInitialiser = activation.phase == CodePhase.MAKING && code.method.name.startsWith("<");
  }

  private CodeSite site(AbstractInsnNode instruction) {
    CodeSite site = activation.sites.get(code.indexOf(instruction));
    if (site == null) {
      boolean isVouched = activation.isVouched || flow.vouching.covers(code, instruction);
      site = new CodeSite(activation, instruction, isVouched);
      activation.sites.put(code.indexOf(instruction), site);
      flow.sites.add(site);
    }
    return site;
  }

  /**
   * A field that the model never reads is no part of it, as most of a test class's are not. The
   * engine reads those of a record.
   */
  private boolean isSkipped(AbstractInsnNode instruction) {
    FieldInsnNode store = isInitialiser ? code.assignmentOf(instruction) : null;
    return store != null
        && (store.getOpcode() == Opcodes.PUTSTATIC || code.type.recordComponents == null)
        && !heap.isRead(store);
  }

  private static Refs sized(@Nullable BasicValue plain, Refs objects) {
    return plain != null && plain.getSize() == 2 ? Refs.WIDE : objects;
  }

  @Override
  public @Nullable Refs newValue(@Nullable Type type) {
    if (type != null && type.getSort() == Type.VOID) {
      return null;
    }
    return type != null && type.getSize() == 2 ? Refs.WIDE : Refs.NONE;
  }

  @Override
  public Refs newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return type.getSize() == 2 ? Refs.WIDE : flow.read(activation.parameter(local));
  }

  @Override
  public Refs newOperation(AbstractInsnNode instruction) throws AnalyzerException {
    BasicValue plain = SIZES.newOperation(instruction);
    Object constant = MethodCode.constantOf(instruction);
    if (constant instanceof Number) {
      return new Refs(plain.getSize(), Set.of(), constant);
    } else if (constant instanceof String) {
      return heap.constant(constant, ModelClasses.STRING);
    } else if (constant instanceof Type) {
      return heap.constant(constant, "java/lang/Class");
    } else if (instruction instanceof TypeInsnNode made) {
      return Refs.of(heap.make(site(made), made.desc));
    } else if (instruction instanceof FieldInsnNode field && !isSkipped(field)) {
      return sized(plain, heap.loadStatic(field.owner, field.name, field.desc));
    }
    return sized(plain, Refs.NONE);
  }

  @Override
  public Refs copyOperation(AbstractInsnNode instruction, Refs value) {
    return value;
  }

  @Override
  public Refs unaryOperation(AbstractInsnNode instruction, Refs value) throws AnalyzerException {
    BasicValue plain = SIZES.unaryOperation(instruction, ANY);
    switch (instruction.getOpcode()) {
      case Opcodes.CHECKCAST -> {
        return heap.cast(value, Type.getObjectType(((TypeInsnNode) instruction).desc));
      }
      case Opcodes.GETFIELD -> {
        FieldInsnNode field = (FieldInsnNode) instruction;
        return sized(plain, isSkipped(field) ? Refs.NONE : heap.loadField(value, field));
      }
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> {
        HeapObject array = heap.make(site(instruction), arrayType(instruction));
        array.length = value.constant() instanceof Integer length ? length : -1;
        return Refs.of(array);
      }
      case Opcodes.PUTSTATIC -> putStatic((FieldInsnNode) instruction, value);
      default -> {}
    }
    return sized(plain, Refs.NONE);
  }

  private static String arrayType(AbstractInsnNode instruction) {
    return instruction instanceof TypeInsnNode made
        ? "[" + Type.getObjectType(made.desc).getDescriptor()
        : "[" + "ZCFDBSIJ".charAt(((IntInsnNode) instruction).operand - Opcodes.T_BOOLEAN);
  }

  private void putStatic(FieldInsnNode field, Refs value) {
    flow.write(heap.staticCell(field.owner, field.name), value);
    CodeSite site = site(field);
    site.changes(
        heap.statics(), CodeSite.Change.ASSIGN, "writes to the static field " + field.name);
  }

  @Override
  public Refs binaryOperation(AbstractInsnNode instruction, Refs first, Refs second)
      throws AnalyzerException {
    int opcode = instruction.getOpcode();
    Refs result = Refs.NONE;
    if (instruction instanceof FieldInsnNode field) {
      heap.store(first, field.name, second);
      site(field)
          .changes(
              first,
              CodeSite.Change.ASSIGN,
              "writes to the field " + field.name + " of a shared object");
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      CodeSite site = site(instruction);
      site.picked = site.picked.and(first);
      result = opcode == Opcodes.AALOAD ? elementsOf(first) : Refs.NONE;
    }
    return sized(SIZES.binaryOperation(instruction, ANY, ANY), result);
  }

  private Refs elementsOf(Refs arrays) {
    Refs all = Refs.NONE;
    for (HeapObject array : arrays.objects()) {
      Refs held = heap.elements(Refs.of(array));
      all =
          all.and(array.isArray() ? heap.cast(held, Type.getType(array.type.substring(1))) : held);
    }
    return all;
  }

  @Override
  public Refs ternaryOperation(AbstractInsnNode instruction, Refs array, Refs index, Refs value) {
    heap.store(array, HeapObject.ELEMENTS, value);
    site(instruction)
        .changes(array, CodeSite.Change.ASSIGN, "writes to a static or captured array");
    return Refs.NONE;
  }

  @Override
  public Refs naryOperation(AbstractInsnNode instruction, List<? extends Refs> values)
      throws AnalyzerException {
    BasicValue plain = SIZES.naryOperation(instruction, List.of());
    List<Refs> operands = List.copyOf(values);
    if (isSkipped(instruction) || !flow.isWithinBounds()) {
      return sized(plain, Refs.NONE);
    }
    CodeSite site = site(instruction);
    if (instruction instanceof MultiANewArrayInsnNode made) {
      return nestedArrays(site, made.desc, made.dims);
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      return sized(plain, flow.dynamic(site, dynamic, operands));
    }
    MethodInsnNode method = (MethodInsnNode) instruction;
    boolean isStatic = method.getOpcode() == Opcodes.INVOKESTATIC;
    Invocation call =
        new Invocation(site, isStatic, method.owner, method.name, method.desc, operands);
    boolean isExact = isStatic || method.getOpcode() == Opcodes.INVOKESPECIAL;
    return sized(plain, isExact ? flow.invokeExactly(call) : flow.invoke(call));
  }

  private Refs nestedArrays(CodeSite site, String type, int dimensions) {
    HeapObject array = heap.make(site, type);
    if (dimensions > 1) {
      heap.store(array, HeapObject.ELEMENTS, nestedArrays(site, type.substring(1), dimensions - 1));
    }
    return Refs.of(array);
  }

  @Override
  public void returnOperation(AbstractInsnNode instruction, Refs value, Refs expected) {
    flow.write(activation.result, value);
  }

  @Override
  public Refs merge(Refs first, Refs second) {
    if (first.size() != second.size()) {
      return first.size() == 1 && first.constant() == null ? first : Refs.NONE;
    }
    Refs both = first.and(second);
    return both.constant() == null || both.constant().equals(second.constant())
        ? both
        : new Refs(both.size(), both.objects(), null);
  }
}
