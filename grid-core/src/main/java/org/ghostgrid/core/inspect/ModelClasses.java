package org.ghostgrid.core.inspect;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The classes of a model, as against those of Java, of ghostgrid and of libraries. */
final class ModelClasses {
  static final String API = "org/ghostgrid/model/";
  static final String OBJECT = "java/lang/Object";
  static final String STRING = "java/lang/String";

  private static final int MAX_CLASSES = 1000;

  /** Where a class file has its major version. */
  private static final int VERSION_OFFSET = 6;

  private final Class<?> model;

  /** Classes whose neighbours are the model's too. */
  private final Set<String> roots = new LinkedHashSet<>();

  private final Map<String, ClassNode> read = new LinkedHashMap<>();
  private final Set<String> foreign = new HashSet<>();
  private final Map<String, Optional<Class<?>>> loaded = new HashMap<>();
  private final Map<MethodNode, MethodCode> methods = new HashMap<>();

  ModelClasses(Class<?> model) {
    this.model = model;
    adopt(model);
  }

  /** Takes in a model's class and those that it extends. */
  void adopt(Class<?> type) {
    for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
      if (roots.add(Type.getInternalName(at.getNestHost()))) {
        foreign.clear();
      }
    }
  }

  /** By its internal name; null if it is not the model's, or cannot be read. */
  @Nullable ClassNode get(@Nullable String name) {
    if (name == null || read.containsKey(name) || foreign.contains(name)) {
      return read.get(name);
    }
    ClassNode type = read.size() < MAX_CLASSES && isOwn(name) ? read(name) : null;
    if (type == null) {
      foreign.add(name);
    } else {
      read.put(name, type);
    }
    return type;
  }

  /** Those that were asked for so far. */
  List<ClassNode> all() {
    return List.copyOf(read.values());
  }

  /** A class of the same organisation, as in {@code org/lab}, or one compiled beside the model. */
  private boolean isOwn(String name) {
    if (name.startsWith("[") || name.startsWith("java/")) {
      return false;
    }
    boolean isOurs = name.startsWith("org/ghostgrid/");
    for (String root : roots) {
      if (isOurs
          ? packageOf(name).equals(packageOf(root))
          : organisationOf(name).equals(organisationOf(root))) {
        return true;
      }
    }
    ClassLoader loader = model.getClassLoader();
    URL place = isOurs || loader == null ? null : loader.getResource(name + ".class");
    return place != null && place.getProtocol().equals("file");
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  /** Under {@code io/github} and the like, it takes one name more to tell strangers apart. */
  private static String organisationOf(String name) {
    return packageOf(name).replaceFirst("^([^/]*/((github|gitlab|apache|ac|co)/)?[^/]*/).*", "$1");
  }

  static String simpleName(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('$')) + 1);
  }

  private @Nullable ClassNode read(String name) {
    try (InputStream in = model.getResourceAsStream("/" + name + ".class")) {
      if (in == null) {
        return null;
      }
      byte[] bytes = in.readAllBytes();
      // ASM refuses the version of a Java newer than itself, though it can read the code.
      bytes[VERSION_OFFSET] = 0;
      bytes[VERSION_OFFSET + 1] = (byte) Opcodes.V17;
      ClassNode type = new ClassNode();
      new ClassReader(bytes).accept(type, ClassReader.SKIP_FRAMES);
      return type;
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException unreadable) {
      return null;
    }
  }

  MethodCode codeOf(ClassNode type, MethodNode method) {
    return methods.computeIfAbsent(method, unused -> new MethodCode(type, method));
  }

  /** The class and then those that it extends or implements, as far as they are the model's. */
  List<ClassNode> lineage(String name) {
    List<ClassNode> all = new ArrayList<>();
    for (ClassNode at = get(name); at != null && !all.contains(at); at = get(at.superName)) {
      all.add(at);
    }
    for (int at = 0; at < all.size(); at++) {
      for (String implemented : all.get(at).interfaces) {
        ClassNode parent = get(implemented);
        if (parent != null && !all.contains(parent)) {
          all.add(parent);
        }
      }
    }
    return all;
  }

  /** The model's code that a class has or inherits for a method; null if it has none. */
  @Nullable MethodCode method(String owner, String name, String descriptor) {
    for (ClassNode type : lineage(owner)) {
      for (MethodNode method : type.methods) {
        if (method.name.equals(name)
            && method.desc.equals(descriptor)
            && method.instructions.size() > 0) {
          return codeOf(type, method);
        }
      }
    }
    return null;
  }

  /** A field, and the class that declares it. */
  record Declared(ClassNode type, FieldNode field) {}

  @Nullable Declared field(String owner, String name) {
    for (ClassNode type : lineage(owner)) {
      for (FieldNode field : type.fields) {
        if (field.name.equals(name)) {
          return new Declared(type, field);
        }
      }
    }
    return null;
  }

  /** Any class, of the model or not. It is not initialised. */
  Optional<Class<?>> load(String name) {
    return loaded.computeIfAbsent(name, this::find);
  }

  private Optional<Class<?>> find(String name) {
    try {
      return Optional.of(Class.forName(name.replace('/', '.'), false, model.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  boolean isA(String name, Class<?> parent) {
    Optional<Class<?>> type = load(name);
    return type.isPresent() && parent.isAssignableFrom(type.get());
  }

  /** The public methods of any class or interface, other than those of every object. */
  Set<String> methodNames(String name) {
    try {
      return load(name).stream()
          .flatMap(type -> Stream.of(type.getMethods()))
          .filter(method -> method.getDeclaringClass() != Object.class)
          .map(Method::getName)
          .collect(Collectors.toSet());
    } catch (LinkageError incomplete) {
      return Set.of();
    }
  }

  /** False only if neither is a subtype of the other. */
  boolean areRelated(String one, String other) {
    return load(one).isEmpty()
        || load(other).isEmpty()
        || isA(one, load(other).get())
        || isA(other, load(one).get());
  }

  /** Whether it is a functional interface of Java or of the API. */
  boolean isFunction(String name) {
    if (name.startsWith(API)) {
      return load(name)
          .filter(type -> type.isAnnotationPresent(FunctionalInterface.class))
          .isPresent();
    }
    return name.startsWith("java/util/function/")
        || name.equals("java/util/Comparator")
        || name.equals("java/lang/Runnable")
        || name.equals("java/util/concurrent/Callable");
  }
}
