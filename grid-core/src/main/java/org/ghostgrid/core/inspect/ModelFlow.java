package org.ghostgrid.core.inspect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.ghostgrid.model.Blueprint;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Works out which objects each instruction that a model can reach may touch. It goes through each
 * method again whenever something that the method read has grown, until nothing does.
 */
final class ModelFlow {
  /** Calls of a method are told apart by so many of the calls that led to them. */
  private static final int MAX_CALLERS = 3;

  /** Past so many, further calls of a method are all taken together. */
  private static final int MAX_ACTIVATIONS = 4000;

  /**
   * Instructions and calls to follow: some seconds' work, and thousands of times a usual model's.
   */
  private static final int MAX_WORK = 20_000_000;

  private static final Pattern TAKES_AGENT =
      Pattern.compile(
          "L" + ModelClasses.API + "(Agent|Actor|Partner|Origin|Founder|Wiring|Census);.*\\)");

  final ModelClasses classes;
  final Vouching vouching;
  final ModelHeap heap;
  final LiveObjects live;
  final FunctionCalls functions;
  final List<CodeSite> sites = new ArrayList<>();

  private final OutsideCalls outside;
  private final Map<List<Object>, Activation> activations = new HashMap<>();
  private final Set<Activation> open = new LinkedHashSet<>();
  private @Nullable Activation current;
  private int work;

  ModelFlow(Class<?> model, boolean heedsVouching) {
    classes = new ModelClasses(model);
    vouching = new Vouching(classes, heedsVouching);
    heap = new ModelHeap(this, classes);
    live = new LiveObjects(this);
    functions = new FunctionCalls(this);
    outside = new OutsideCalls(this);
  }

  /** Follows a model's constructors and its {@code define}. */
  void follow(HeapObject model) {
    ClassNode type = classes.get(model.type);
    for (MethodNode method : type == null ? List.<MethodNode>of() : type.methods) {
      if (type != null && method.name.equals("<init>")) {
        CodeSite start = start(classes.codeOf(type, method), CodePhase.MAKING);
        List<Refs> operands = new ArrayList<>(List.of(Refs.of(model)));
        operands.addAll(Collections.nCopies(Type.getArgumentCount(method.desc), Refs.NONE));
        enter(start, start.code, operands);
      }
    }
    ClassNode engine = new ClassNode();
    engine.name = ModelClasses.API + "Model";
    CodeSite start = start(new MethodCode(engine, new MethodNode()), CodePhase.DEFINING);
    Type blueprint = Type.getType(Blueprint.class);
    List<Refs> operands = List.of(Refs.of(model), heap.opaque(start, blueprint, start.phase));
    invoke(new Invocation(start, false, engine.name, "define", "(" + blueprint + ")V", operands));
    while (!open.isEmpty() && isWithinBounds()) {
      Activation next = open.iterator().next();
      open.remove(next);
      current = next;
      spend(next.code.method.instructions.size());
      try {
        new Analyzer<>(new FlowInterpreter(this, next))
            .analyze(next.code.type.name, next.code.method);
      } catch (AnalyzerException unreadable) {
        // What the JVM would refuse, or what no compiler of Java writes, is left to verify.
      }
    }
    current = null;
  }

  /** A place to call the model from. */
  private static CodeSite start(MethodCode code, CodePhase phase) {
    return new CodeSite(new Activation(code, phase, false, List.of()), new LabelNode(), false);
  }

  /** An instruction that ran before the check, in a method that is not followed. */
  CodeSite siteOutside(MethodCode code, AbstractInsnNode instruction) {
    boolean isVouched = vouching.covers(code) || vouching.covers(code, instruction);
    return new CodeSite(
        new Activation(code, CodePhase.MAKING, isVouched, List.of()), instruction, isVouched);
  }

  /** False once the model has proved too large to follow to the end. */
  boolean isWithinBounds() {
    return work < MAX_WORK;
  }

  void spend(int amount) {
    work += isWithinBounds() ? amount : 0;
  }

  Refs read(HeapCell cell) {
    if (current != null) {
      cell.readers.add(current);
    }
    spend(1 + cell.refs.objects().size());
    return cell.refs;
  }

  void write(HeapCell cell, Refs value) {
    spend(1 + value.objects().size());
    if (!cell.refs.objects().containsAll(value.objects())) {
      cell.refs = cell.refs.and(value);
      open.addAll(cell.readers);
    }
  }

  void initialise(ClassNode type) {
    for (MethodNode method : type.methods) {
      if (method.name.equals("<clinit>")) {
        activate(classes.codeOf(type, method), CodePhase.MAKING, false, List.of());
      }
    }
  }

  private Activation activate(
      MethodCode code, CodePhase phase, boolean isVouched, List<AbstractInsnNode> callers) {
    List<Object> key = List.of(code, phase, isVouched, callers);
    Activation activation = activations.get(key);
    if (activation == null) {
      activation = new Activation(code, phase, isVouched, callers);
      activations.put(key, activation);
      open.add(activation);
    }
    return activation;
  }

  /** Calls one of the model's methods, and returns what it is so far known to. */
  Refs enter(CodeSite site, MethodCode code, List<Refs> operands) {
    String descriptor = code.method.desc;
    boolean isStatic = (code.method.access & Opcodes.ACC_STATIC) != 0;
    boolean passesObjects = !isStatic || descriptor.contains("L") || descriptor.contains("[");
    List<AbstractInsnNode> path = site.path();
    int kept = passesObjects && activations.size() < MAX_ACTIVATIONS ? MAX_CALLERS : 0;
    // A library may be the one that hands a rule to the engine.
    boolean isRule = site.phase == CodePhase.RULE || TAKES_AGENT.matcher(descriptor).find();
    Activation callee =
        activate(
            code,
            isRule ? CodePhase.RULE : site.phase,
            site.isVouched || vouching.covers(code),
            List.copyOf(path.subList(0, Math.min(kept, path.size()))));
    site.callees.add(callee);
    int local = 0;
    int operand = 0;
    if (!isStatic) {
      write(callee.parameter(local++), operands.get(operand++));
    }
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      write(callee.parameter(local), operands.get(operand++));
      local += parameter.getSize();
    }
    return read(callee.result);
  }

  /** A call of a static method, a constructor, or a method of {@code super}. */
  Refs invokeExactly(Invocation call) {
    MethodCode code = classes.method(call.owner(), call.name(), call.descriptor());
    return code == null ? outside.call(call) : enter(call.site(), code, call.operands());
  }

  /** A call of whichever method each receiver has. */
  Refs invoke(Invocation call) {
    MethodCode named = classes.method(call.owner(), call.name(), call.descriptor());
    if (named != null && (named.method.access & Opcodes.ACC_PRIVATE) != 0) {
      return enter(call.site(), named, call.operands());
    }
    if (call.name().equals("hashCode") && call.arguments().isEmpty()) {
      return outside.call(call);
    }
    Refs result = Refs.NONE;
    Map<MethodCode, List<HeapObject>> targets = new LinkedHashMap<>();
    List<HeapObject> others = new ArrayList<>();
    for (HeapObject receiver : call.receiver().objects()) {
      if (functions.answers(receiver, call)) {
        result = result.and(functions.apply(call.site(), Refs.of(receiver), call.arguments()));
        continue;
      }
      boolean isOwn = false;
      for (String type : typesOf(receiver)) {
        MethodCode code = classes.method(type, call.name(), call.descriptor());
        if (code != null) {
          targets.computeIfAbsent(code, unused -> new ArrayList<>()).add(receiver);
          isOwn = true;
        }
      }
      if (!isOwn) {
        others.add(receiver);
      }
    }
    for (Map.Entry<MethodCode, List<HeapObject>> target : targets.entrySet()) {
      List<Refs> operands = call.on(Refs.of(target.getValue())).operands();
      result = result.and(enter(call.site(), target.getKey(), operands));
    }
    if (!others.isEmpty() || call.receiver().isEmpty()) {
      result = result.and(outside.call(call.on(Refs.of(others))));
    }
    return heap.cast(result, call.returned());
  }

  /** A lambda, a joining of strings, or a method that the compiler wrote for a record. */
  Refs dynamic(CodeSite site, InvokeDynamicInsnNode instruction, List<Refs> operands) {
    if (FunctionCalls.isLambda(instruction)) {
      return Refs.of(functions.lambda(site, instruction, operands));
    }
    Type returned = Type.getReturnType(instruction.desc);
    if (returned.getInternalName().equals(ModelClasses.STRING)) {
      return outside.text(site, Refs.union(operands));
    }
    return heap.opaque(site, returned, site.phase);
  }

  /** An opaque object of a sealed type may be of any that it permits. */
  private List<String> typesOf(HeapObject receiver) {
    List<String> types = new ArrayList<>(List.of(receiver.type));
    for (int at = 0; at < types.size() && receiver.isOpaque; at++) {
      ClassNode type = classes.get(types.get(at));
      if (type != null && type.permittedSubclasses != null) {
        type.permittedSubclasses.stream().filter(one -> !types.contains(one)).forEach(types::add);
      }
    }
    return types;
  }
}
