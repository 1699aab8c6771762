package org.ghostgrid.core.codec;

import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.ghostgrid.core.codec.WordLayout.Part;
import org.ghostgrid.core.codec.WordLayout.VectorPart;
import org.ghostgrid.core.work.Specialiser;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Writes the {@link Packer} of one record type, as a hidden class in the record's own nest.
 *
 * <p>Method handles could do the same, but each costs the JIT ten times the bytecodes, and it stops
 * inlining a rule after 8,000. They are also slow until it has got round to them.
 */
final class PackerGenerator {
  private static final Type PACKER = Type.getType(Packer.class);
  private static final Type VECTOR = Type.getType(VectorComponent.class);
  private static final Type LONG = Type.LONG_TYPE;
  private static final Type INT = Type.INT_TYPE;
  private static final Method INIT = Method.getMethod("void <init>()");
  private static final Method READ = Method.getMethod("Record read(long[], int, Object[], int)");
  private static final Method WRITE =
      Method.getMethod("void write(Record, long[], int, Object[], int)");
  private static final Handle CLASS_DATA =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(MethodHandles.class),
          "classDataAt",
          MethodType.methodType(Object.class, Lookup.class, String.class, Class.class, int.class)
              .toMethodDescriptorString(),
          false);
  private static final AtomicInteger LOOKUP_CLASSES = new AtomicInteger();

  private final WordLayout layout;
  private final Type record;
  private final ClassWriter out;
  private final List<Object> constants = new ArrayList<>();

  private PackerGenerator(WordLayout layout) {
    this.layout = layout;
    record = Type.getType(layout.type());
    out = begin(record.getInternalName() + "$Packer", PACKER);
  }

  /** Empty if the type cannot be packed, or is closed to the engine. */
  static Optional<Packer> generate(Class<?> type) {
    Optional<WordLayout> layout = WordLayout.of(type);
    try {
      return layout.isEmpty()
          ? Optional.empty()
          : Optional.of(new PackerGenerator(layout.get()).define());
    } catch (ReflectiveOperationException | NoClassDefFoundError | SecurityException closed) {
      return Optional.empty();
    }
  }

  private Packer define() throws ReflectiveOperationException {
    method(
        INIT,
        code -> {
          code.loadThis();
          code.invokeConstructor(PACKER, INIT);
        });
    method(Method.getMethod("int width()"), code -> code.push(layout.width()));
    method(Method.getMethod("boolean hasViews()"), code -> code.push(layout.hasVectors()));
    method(READ, this::read);
    method(WRITE, this::write);
    Class<?> packer =
        fullAccessTo(layout.type())
            .defineHiddenClassWithClassData(
                out.toByteArray(), constants, true, Lookup.ClassOption.NESTMATE)
            .lookupClass();
    Specialiser.resolveSignatures(packer);
    return (Packer) packer.getConstructor().newInstance();
  }

  /** Only a class of the same loader may add to a nest, so a model on --classpath is given one. */
  private static Lookup fullAccessTo(Class<?> type) throws ReflectiveOperationException {
    Lookup lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
    if (lookup.hasFullPrivilegeAccess()) {
      return lookup;
    }
    Method get = new Method("lookup", Type.getType(Lookup.class), new Type[0]);
    ClassWriter helper =
        begin(
            Type.getInternalName(type) + "$Lookup" + LOOKUP_CLASSES.incrementAndGet(),
            Type.getType(Object.class));
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_STATIC, get, null, null, helper);
    code.invokeStatic(Type.getType(MethodHandles.class), get);
    code.returnValue();
    code.endMethod();
    java.lang.reflect.Method method =
        lookup.defineClass(helper.toByteArray()).getDeclaredMethod(get.getName());
    method.setAccessible(true);
    return MethodHandles.privateLookupIn(type, (Lookup) method.invoke(null));
  }

  private static ClassWriter begin(String name, Type parent) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        name,
        null,
        parent.getInternalName(),
        null);
    return writer;
  }

  private void method(Method method, Consumer<GeneratorAdapter> body) {
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, method, null, null, out);
    body.accept(code);
    code.returnValue();
    code.endMethod();
  }

  private void read(GeneratorAdapter code) {
    // Java 17 allocates a view that is made after the record that is to hold it.
    Deque<Integer> views = new ArrayDeque<>();
    layout.vectors().forEach(vector -> views.add(readVector(code, vector)));
    code.newInstance(record);
    code.dup();
    Iterator<Part> parts = layout.parts().iterator();
    for (RecordComponent component : layout.type().getRecordComponents()) {
      if (VectorType.of(component.getType()) == null) {
        readPart(code, parts.next());
      } else {
        code.loadLocal(views.remove());
      }
    }
    code.invokeConstructor(
        record, new Method(INIT.getName(), ConstructorCheck.descriptorOf(layout.type())));
  }

  private void readPart(GeneratorAdapter code, Part part) {
    pushPlace(code, 0, part.word());
    code.arrayLoad(LONG);
    shift(code, GeneratorAdapter.USHR, part);
    if (part.bits() < Long.SIZE) {
      code.cast(LONG, INT);
    }
    fromBits(code, part);
  }

  /** Returns the local variable that holds it. */
  private int readVector(GeneratorAdapter code, VectorPart vector) {
    pushConstant(code, vector.component(), VectorComponent.class);
    pushPlace(code, 0, vector.at());
    code.invokeVirtual(VECTOR, Method.getMethod("Object read(long[], int)"));
    code.checkCast(Type.getType(vector.type()));
    int local = code.newLocal(Type.getType(vector.type()));
    code.storeLocal(local);
    return local;
  }

  private void fromBits(GeneratorAdapter code, Part part) {
    Type type = Type.getType(part.type());
    if (part.bits() == 1) {
      code.push(1);
      code.math(GeneratorAdapter.AND, INT);
    }
    if (part.type().isRecord()) {
      Label absent = code.newLabel();
      Label end = code.newLabel();
      code.ifZCmp(GeneratorAdapter.EQ, absent);
      pushConstant(code, WordLayout.packerOf(part.type()), Packer.class);
      callNested(code, READ, 0, part);
      code.checkCast(type);
      code.goTo(end);
      code.mark(absent);
      code.push((String) null);
      code.mark(end);
    } else if (part.type().isEnum()) {
      Object[] named = part.type().getEnumConstants();
      Object[] byCode = Arrays.copyOf(named, named.length + 1);
      System.arraycopy(named, 0, byCode, 1, named.length);
      byCode[0] = null;
      code.cast(INT, Type.CHAR_TYPE);
      pushConstant(code, byCode, byCode.getClass());
      code.swap();
      code.arrayLoad(type);
    } else if (part.type() == double.class) {
      code.invokeStatic(
          Type.getType(Double.class), Method.getMethod("double longBitsToDouble(long)"));
    } else if (part.type() == float.class) {
      code.invokeStatic(Type.getType(Float.class), Method.getMethod("float intBitsToFloat(int)"));
    } else if (part.bits() < Integer.SIZE) {
      code.cast(INT, type);
    }
  }

  private void write(GeneratorAdapter code) {
    code.loadArg(0);
    code.checkCast(record);
    code.storeArg(0);
    for (VectorPart vector : layout.vectors()) {
      pushConstant(code, vector.component(), VectorComponent.class);
      code.loadArg(0);
      code.getField(record, vector.name(), Type.getType(vector.type()));
      pushPlace(code, 1, vector.at());
      code.invokeVirtual(VECTOR, Method.getMethod("void write(Object, long[], int)"));
    }
    for (int word : layout.parts().stream().mapToInt(Part::word).distinct().toArray()) {
      pushPlace(code, 1, word);
      for (Part part : layout.parts()) {
        if (part.word() == word) {
          toBits(code, part);
          if (shift(code, GeneratorAdapter.SHL, part)) {
            code.math(GeneratorAdapter.OR, LONG);
          }
        }
      }
      code.arrayStore(LONG);
    }
  }

  /** Leaves a long with no bits above the part's own. */
  private void toBits(GeneratorAdapter code, Part part) {
    pushField(code, part);
    if (part.type().isRecord()) {
      Label absent = code.newLabel();
      Label end = code.newLabel();
      code.ifNull(absent);
      pushConstant(code, WordLayout.packerOf(part.type()), Packer.class);
      pushField(code, part);
      callNested(code, WRITE, 1, part);
      code.push(1);
      code.goTo(end);
      code.mark(absent);
      code.push(0);
      code.mark(end);
    } else if (part.type().isEnum()) {
      code.invokeStatic(PACKER, Method.getMethod("int codeOf(Enum)"));
    } else if (part.type() == double.class) {
      code.invokeStatic(
          Type.getType(Double.class), Method.getMethod("long doubleToRawLongBits(double)"));
    } else if (part.type() == float.class) {
      code.invokeStatic(
          Type.getType(Float.class), Method.getMethod("int floatToRawIntBits(float)"));
    }
    if (part.bits() < Long.SIZE) {
      code.cast(INT, LONG);
      code.push((1L << part.bits()) - 1);
      code.math(GeneratorAdapter.AND, LONG);
    }
  }

  /** The field, since an accessor may be overridden to return something else. */
  private void pushField(GeneratorAdapter code, Part part) {
    code.loadArg(0);
    code.getField(record, part.name(), Type.getType(part.type()));
  }

  /** Pushes the words, which are the given argument, and the index of one of the record's. */
  private static void pushPlace(GeneratorAdapter code, int wordsArgument, int word) {
    code.loadArgs(wordsArgument, 2);
    if (word > 0) {
      code.push(word);
      code.math(GeneratorAdapter.ADD, INT);
    }
  }

  private static void callNested(
      GeneratorAdapter code, Method method, int wordsArgument, Part part) {
    pushPlace(code, wordsArgument, part.nestedAt());
    code.loadArgs(wordsArgument + 2, 2);
    code.invokeVirtual(PACKER, method);
  }

  /** Returns false for the first part of a word, which needs none. */
  private static boolean shift(GeneratorAdapter code, int direction, Part part) {
    if (part.shift() > 0) {
      code.push(part.shift());
      code.math(direction, LONG);
    }
    return part.shift() > 0;
  }

  private void pushConstant(GeneratorAdapter code, Object value, Class<?> type) {
    // One entry for reading and writing, since the JIT gives up on one that was never resolved.
    if (!constants.contains(value)) {
      constants.add(value);
    }
    code.push(
        new ConstantDynamic(
            ConstantDescs.DEFAULT_NAME,
            Type.getDescriptor(type),
            CLASS_DATA,
            constants.indexOf(value)));
  }
}
