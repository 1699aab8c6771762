package org.ghostgrid.core.inspect;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes and calls lambdas, method references and other objects that stand for a function. */
final class FunctionCalls {
  /** A bound for functions that are made of each other. */
  private static final int MAX_NESTING = 8;

  private final ModelFlow flow;
  private final ModelHeap heap;
  private final Set<HeapObject> running = new HashSet<>();
  private final Map<String, List<Method>> abstractMethods = new HashMap<>();

  FunctionCalls(ModelFlow flow) {
    this.flow = flow;
    heap = flow.heap;
  }

  static boolean isLambda(InvokeDynamicInsnNode made) {
    return made.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && made.bsmArgs.length >= 3
        && made.bsmArgs[1] instanceof Handle;
  }

  HeapObject lambda(CodeSite site, InvokeDynamicInsnNode made, List<Refs> captured) {
    HeapObject object = heap.make(site, Type.getReturnType(made.desc).getInternalName());
    Handle body = (Handle) made.bsmArgs[1];
    object.lambda = new HeapObject.Lambda(body, made.name, (Type) made.bsmArgs[2], captured.size());
    for (int at = 0; at < captured.size(); at++) {
      heap.store(object, Integer.toString(at), captured.get(at));
    }
    // Whoever calls it may be out of sight.
    RiskyCalls.faultOf(body.getOwner(), body.getName(), body.getDesc()).ifPresent(site.faults::add);
    return object;
  }

  /** A function that Java makes, of others or of none, such as {@code f.andThen(g)}. */
  Refs compose(Invocation call) {
    HeapObject object = heap.make(call.site(), call.returned().getInternalName());
    object.maker = call.method();
    heap.store(object, HeapObject.PARTS, Refs.union(call.operands()));
    return Refs.of(object);
  }

  private boolean isComposed(HeapObject object) {
    return !object.maker.isEmpty() && flow.classes.isFunction(object.type);
  }

  /** Whether a call on an object is a call of the function that it stands for. */
  boolean answers(HeapObject object, Invocation call) {
    if (object.lambda != null) {
      return object.lambda.method().equals(call.name())
          && object.lambda.signature().getArgumentCount() == call.arguments().size();
    }
    return isComposed(object)
        && abstractMethodsOf(object.type).stream()
            .anyMatch(one -> one.getName().equals(call.name()));
  }

  Refs apply(CodeSite site, Refs functions, Refs... arguments) {
    return apply(site, functions, List.of(arguments));
  }

  Refs apply(CodeSite site, Refs functions, List<Refs> arguments) {
    return apply(site, site.phase, functions, arguments);
  }

  /** A function that takes more arguments than are given gets the last again. */
  Refs apply(CodeSite site, CodePhase phase, Refs functions, List<Refs> arguments) {
    Refs result = Refs.NONE;
    for (HeapObject function : functions.objects()) {
      if (running.size() < MAX_NESTING && flow.isWithinBounds() && running.add(function)) {
        try {
          result = result.and(applyOne(site, phase, function, arguments));
        } finally {
          running.remove(function);
        }
      }
    }
    return result;
  }

  private Refs applyOne(CodeSite site, CodePhase phase, HeapObject function, List<Refs> arguments) {
    if (isComposed(function)) {
      Refs parts = heap.load(Refs.of(function), HeapObject.PARTS);
      if (parts.isEmpty()) {
        return Refs.union(arguments);
      }
      Refs results = apply(site, phase, parts, arguments);
      return function.maker.endsWith(".andThen") || function.maker.endsWith(".compose")
          ? results.and(apply(site, phase, parts, List.of(results)))
          : results;
    }
    if (function.lambda == null && flow.classes.get(function.type) == null) {
      return heap.opaque(site, Type.getType(Object.class), phase);
    }
    CodeSite inner = site.lambdaCalls.get(function);
    if (inner == null) {
      boolean isWritten = function.lambda != null && function.site != null;
      inner = new CodeSite(isWritten ? Objects.requireNonNull(function.site) : site, site, phase);
      site.lambdaCalls.put(function, inner);
      flow.sites.add(inner);
    }
    return function.lambda == null
        ? callObject(inner, function, arguments)
        : callLambda(inner, function, function.lambda, arguments);
  }

  private Refs callLambda(
      CodeSite site, HeapObject function, HeapObject.Lambda lambda, List<Refs> arguments) {
    List<Refs> operands = new ArrayList<>();
    for (int at = 0; at < lambda.captures(); at++) {
      operands.add(heap.load(Refs.of(function), Integer.toString(at)));
    }
    operands.addAll(fitted(arguments, lambda.signature()));
    Handle body = lambda.body();
    int tag = body.getTag();
    Refs made = Refs.NONE;
    if (tag == Opcodes.H_NEWINVOKESPECIAL) {
      made = Refs.of(heap.make(site, body.getOwner()));
      operands.add(0, made);
    }
    Invocation call =
        new Invocation(
            site,
            tag == Opcodes.H_INVOKESTATIC,
            body.getOwner(),
            body.getName(),
            body.getDesc(),
            operands);
    boolean isVirtual = tag == Opcodes.H_INVOKEVIRTUAL || tag == Opcodes.H_INVOKEINTERFACE;
    Refs result = made.and(isVirtual ? flow.invoke(call) : flow.invokeExactly(call));
    Type returned = lambda.signature().getReturnType();
    boolean isBoxed = made.isEmpty() && !ModelHeap.isReference(call.returned());
    return isBoxed ? heap.opaque(site, returned, site.phase) : heap.cast(result, returned);
  }

  /** An instance of one of the model's classes, by each interface that it implements. */
  private Refs callObject(CodeSite site, HeapObject function, List<Refs> arguments) {
    Refs result = Refs.NONE;
    for (ClassNode type : flow.classes.lineage(function.type)) {
      for (String implemented : type.interfaces) {
        for (Method method : abstractMethodsOf(implemented)) {
          List<Refs> operands = new ArrayList<>(List.of(Refs.of(function)));
          operands.addAll(fitted(arguments, Type.getType(method)));
          String descriptor = Type.getMethodDescriptor(method);
          MethodCode code = flow.classes.method(function.type, method.getName(), descriptor);
          result = code == null ? result : result.and(flow.enter(site, code, operands));
        }
      }
    }
    return result;
  }

  /**
   * Code that is not read may call any method of a type on the model's objects that it is given.
   */
  void callBack(CodeSite site, Refs objects, String type) {
    for (HeapObject object : objects.objects()) {
      for (ClassNode own : flow.classes.lineage(object.type)) {
        Set<String> names = flow.classes.methodNames(type);
        for (MethodNode method : own.methods) {
          if (names.contains(method.name)
              && (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_ABSTRACT | Opcodes.ACC_PRIVATE))
                  == 0) {
            Refs anything = heap.opaque(site, Type.getType(Object.class), site.phase);
            List<Refs> operands = new ArrayList<>(List.of(Refs.of(object)));
            operands.addAll(fitted(List.of(anything), Type.getMethodType(method.desc)));
            flow.enter(site, flow.classes.codeOf(own, method), operands);
          }
        }
      }
    }
  }

  /** Has the elements compared, in their natural order if there are no comparators. */
  void compare(CodeSite site, Refs comparators, Refs elements) {
    apply(site, comparators, elements);
    callBack(site, comparators.isEmpty() ? elements : Refs.NONE, "java/lang/Comparable");
  }

  private List<Method> abstractMethodsOf(String type) {
    return abstractMethods.computeIfAbsent(
        type,
        unused ->
            flow.classes.load(type).filter(one -> flow.classes.isFunction(type)).stream()
                .flatMap(one -> Stream.of(one.getMethods()))
                .filter(one -> Modifier.isAbstract(one.getModifiers()))
                .filter(one -> !one.getName().equals("equals"))
                .toList());
  }

  private List<Refs> fitted(List<Refs> arguments, Type signature) {
    List<Refs> fitted = new ArrayList<>();
    for (Type parameter : signature.getArgumentTypes()) {
      int index = Math.min(fitted.size(), arguments.size() - 1);
      fitted.add(index < 0 ? Refs.NONE : heap.cast(arguments.get(index), parameter));
    }
    return fitted;
  }
}
