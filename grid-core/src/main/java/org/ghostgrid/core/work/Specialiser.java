package org.ghostgrid.core.work;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Loads a <em>template</em> class again for each record type or piece of model code.
 *
 * <p>The JIT inlines a call only where it has seen at most two classes, and allocates any record
 * that is passed to a call that it did not inline. Each copy has its own profile and its own {@code
 * static final} constants, so it compiles as if it had been written for that one model.
 *
 * <p>A template's name ends in {@code Template}. Its nested classes are copied with it, which
 * hidden classes would not allow. A copy is in a package of its own, so all that it uses must be
 * public or protected.
 */
public final class Specialiser extends ClassLoader {
  private static final ClassLoader ENGINE = Specialiser.class.getClassLoader();
  private static final Map<String, byte[]> CLASS_FILES = new ConcurrentHashMap<>();

  /** Copies are kept with a class of the model, so that later runs find them compiled. */
  private static final ClassValue<Map<List<Object>, Object>> COPIES =
      new ClassValue<>() {
        @Override
        protected Map<List<Object>, Object> computeValue(Class<?> owner) {
          return new ConcurrentHashMap<>();
        }
      };

  private final List<Object> constants;

  private Specialiser(List<Object> constants) {
    super(ENGINE);
    this.constants = constants;
  }

  /**
   * The one instance of the copy of a class for an owner and some constants.
   *
   * @param type what the copy shares with the engine
   */
  public static <T> T copy(
      Class<T> type, Class<? extends T> template, Class<?> owner, Object... constants) {
    List<Object> values = List.of(constants);
    return type.cast(
        COPIES
            .get(owner)
            .computeIfAbsent(
                List.of(template, values), key -> new Specialiser(values).instantiate(template)));
  }

  /** For a copy's static initialiser. */
  public static <C> C constant(Class<?> copy, int position, Class<C> type) {
    return type.cast(((Specialiser) copy.getClassLoader()).constants.get(position));
  }

  private Object instantiate(Class<?> template) {
    try {
      Class<?> copy = loadClass(template.getName());
      for (Class<?> member : copy.getNestHost().getNestMembers()) {
        resolveSignatures(member);
      }
      return copy.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot copy " + template.getName(), e);
    }
  }

  /**
   * The JIT inlines no method whose signature names a class that its loader was never asked for.
   */
  @SuppressWarnings("ReturnValueIgnored")
  public static void resolveSignatures(Class<?> type) {
    for (Class<?> own = type;
        own != null && Objects.equals(own.getClassLoader(), type.getClassLoader());
        own = own.getSuperclass()) {
      own.getDeclaredMethods();
      own.getDeclaredFields();
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.endsWith("Template") && !name.contains("Template$")) {
      return ENGINE.loadClass(name);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] bytes = CLASS_FILES.computeIfAbsent(name, Specialiser::classFile);
    return defineClass(name, bytes, 0, bytes.length);
  }

  private static byte[] classFile(String name) {
    try (InputStream in = ENGINE.getResourceAsStream(name.replace('.', '/').concat(".class"))) {
      return Objects.requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
