package org.ghostgrid.core.inspect;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Looks into a model's instance for what its class cannot show: what a lambda captured, and what a
 * constructor or setter was given.
 */
final class LiveObjects {
  private static final int MAX_OBJECTS = 2000;
  private static final int MAX_DEPTH = 6;

  /** Of a collection, so many stand for all. */
  private static final int MAX_ELEMENTS = 50;

  /** Whether what was found may not hold for another instance of the class. */
  boolean wasConsulted;

  private final ModelFlow flow;
  private final ModelHeap heap;
  private final IdentityHashMap<Object, HeapObject> known = new IdentityHashMap<>();

  /** The model's class, if it takes no arguments: its constructor then shows its final fields. */
  private @Nullable Class<?> selfMade;

  LiveObjects(ModelFlow flow) {
    this.flow = flow;
    heap = flow.heap;
  }

  HeapObject root(Model model) {
    ClassNode type = flow.classes.get(Type.getInternalName(model.getClass()));
    if (type != null
        && type.methods.stream()
            .allMatch(one -> !one.name.equals("<init>") || one.desc.equals("()V"))) {
      selfMade = model.getClass();
    }
    return objectOf(model, 0);
  }

  Refs field(Object owner, ModelClasses.Declared declared) {
    FieldNode field = declared.field();
    boolean isFinal = (field.access & Opcodes.ACC_FINAL) != 0;
    if ((isFinal && owner.getClass() == selfMade)
        || ModelHeap.isValue(Type.getType(field.desc).getInternalName())) {
      return Refs.NONE;
    }
    Optional<Class<?>> type = flow.classes.load(declared.type().name);
    return type.isEmpty() ? Refs.NONE : fieldOf(owner, type.get(), field.name, 0);
  }

  private Refs fieldOf(Object owner, Class<?> type, String name, int depth) {
    try {
      Field field = type.getDeclaredField(name);
      if (field.getType().isPrimitive() || !field.trySetAccessible()) {
        return Refs.NONE;
      }
      wasConsulted = true;
      Object value = field.get(owner);
      return Refs.of(value == null ? heap.opaque(CodePhase.MAKING) : objectOf(value, depth));
    } catch (ReflectiveOperationException | IllegalArgumentException | LinkageError unreadable) {
      return Refs.of(heap.opaque(CodePhase.MAKING));
    }
  }

  private HeapObject objectOf(Object value, int depth) {
    HeapObject object = known.get(value);
    if (object != null) {
      return object;
    }
    Class<?> type = value.getClass();
    String name = Type.getInternalName(type);
    if (value instanceof Model) {
      flow.classes.adopt(type);
    }
    if (ModelHeap.isValue(name)) {
      return heap.constant(value, name).objects().iterator().next();
    } else if (known.size() >= MAX_OBJECTS || depth > MAX_DEPTH) {
      return heap.opaque(CodePhase.MAKING);
    } else if (type.isHidden()) {
      return lambdaOf(value, depth);
    }
    object = heap.create(name, CodePhase.MAKING, null);
    known.put(value, object);
    if (flow.classes.get(name) != null) {
      object.live = value;
    } else if (value instanceof Object[] array) {
      fill(object, HeapObject.ELEMENTS, Arrays.asList(array), depth);
    } else if (name.startsWith("java/util/") && value instanceof Collection<?> collection) {
      fill(object, HeapObject.ELEMENTS, collection, depth);
    } else if (name.startsWith("java/util/") && value instanceof Map<?, ?> map) {
      fill(object, HeapObject.ELEMENTS, map.values(), depth);
      fill(object, HeapObject.KEYS, map.keySet(), depth);
    } else {
      object.isOpaque = true;
    }
    return object;
  }

  private void fill(HeapObject object, String field, Collection<?> contents, int depth) {
    if (object.type.matches("java/util/ImmutableCollections\\$(Map|Set).*")) {
      object.maker = object.type.contains("$Map") ? "Map.of" : "Set.of";
      object.isShuffled = contents.size() > 1;
    }
    try {
      contents.stream()
          .limit(MAX_ELEMENTS)
          .filter(Objects::nonNull)
          .forEach(one -> heap.store(object, field, Refs.of(objectOf(one, depth + 1))));
    } catch (ConcurrentModificationException changing) {
      // Another run is using it, and those seen so far will do.
    }
  }

  /** A lambda's class has no bytecode to read, and does not say which method is its body. */
  private HeapObject lambdaOf(Object value, int depth) {
    Class<?> type = value.getClass();
    List<Type> captured = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if (field.getName().startsWith("arg$")) {
        captured.add(Type.getType(field.getType()));
      }
    }
    CodeSite written = type.getInterfaces().length == 0 ? null : siteOf(value, captured);
    if (written == null) {
      return heap.opaque(CodePhase.MAKING);
    }
    List<Refs> none = Collections.nCopies(captured.size(), Refs.NONE);
    HeapObject lambda =
        flow.functions.lambda(written, (InvokeDynamicInsnNode) written.instruction, none);
    known.put(value, lambda);
    for (int at = 0; at < captured.size(); at++) {
      heap.store(lambda, Integer.toString(at), fieldOf(value, type, "arg$" + (at + 1), depth + 1));
    }
    return lambda;
  }

  /** The only place in its class that makes such a lambda; null if there is no telling. */
  private @Nullable CodeSite siteOf(Object lambda, List<Type> captured) {
    Class<?> type = lambda.getClass();
    ClassNode host =
        flow.classes.get(type.getName().replaceFirst("\\$\\$Lambda.*", "").replace('.', '/'));
    String descriptor =
        Type.getMethodDescriptor(
            Type.getType(type.getInterfaces()[0]), captured.toArray(Type[]::new));
    String body = lambda instanceof Model model ? bodyOf(model) : "";
    Map<Handle, CodeSite> candidates = new LinkedHashMap<>();
    for (MethodNode method : host == null ? List.<MethodNode>of() : host.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (host != null
            && instruction instanceof InvokeDynamicInsnNode made
            && FunctionCalls.isLambda(made)
            && made.desc.equals(descriptor)
            && made.bsmArgs[1] instanceof Handle handle
            && (body.isEmpty() || body.equals(handle.getName() + handle.getDesc()))) {
          candidates.put(handle, flow.siteOutside(flow.classes.codeOf(host, method), made));
        }
      }
    }
    return candidates.size() == 1 ? candidates.values().iterator().next() : null;
  }

  /** It starts {@code define}, and sees from the stack who first uses the blueprint. */
  private static String bodyOf(Model model) {
    List<StackWalker.StackFrame> frames = new ArrayList<>();
    StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    Object probe =
        Proxy.newProxyInstance(
            Blueprint.class.getClassLoader(),
            new Class<?>[] {Blueprint.class},
            (proxy, method, arguments) -> {
              frames.addAll(
                  walker.walk(
                      stack ->
                          stack
                              .dropWhile(frame -> frame.getDeclaringClass() != proxy.getClass())
                              .takeWhile(frame -> frame.getDeclaringClass() != LiveObjects.class)
                              .toList()));
              throw new IllegalStateException("define() was called only to find its code");
            });
    try {
      model.define((Blueprint) probe);
    } catch (RuntimeException stopped) {
      // The probe has seen what it can.
    }
    if (frames.isEmpty()) {
      return "";
    }
    StackWalker.StackFrame outermost = frames.get(frames.size() - 1);
    return outermost.getMethodName() + outermost.getDescriptor();
  }
}
