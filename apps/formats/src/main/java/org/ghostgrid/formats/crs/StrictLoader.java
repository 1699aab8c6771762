package org.ghostgrid.formats.crs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Loads Proj4J with {@link StrictMath} in place of {@link Math}, whose last bits differ between
 * processors. Peers would else start from different maps.
 */
final class StrictLoader extends ClassLoader {
  /** From two of PROJ's definitions, it makes what moves a point. */
  static final BiFunction<String, String, Consumer<double[]>> TRANSFORMS = load();

  // As a class file has them: a tag, a length, and the name.
  private static final String LOOSE = "\1\0\16java/lang/Math";
  private static final String STRICT = "\1\0\24java/lang/StrictMath";

  private StrictLoader() {
    super(StrictLoader.class.getClassLoader());
  }

  @SuppressWarnings("unchecked")
  private static BiFunction<String, String, Consumer<double[]>> load() {
    try {
      Class<?> type = new StrictLoader().loadClass(Proj4jTransforms.class.getName());
      return (BiFunction<String, String, Consumer<double[]>>) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("org.locationtech.proj4j.")
        && !name.equals(Proj4jTransforms.class.getName())) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      String code = new String(Objects.requireNonNull(in).readAllBytes(), ISO_8859_1);
      byte[] strict = code.replace(LOOSE, STRICT).getBytes(ISO_8859_1);
      return defineClass(name, strict, 0, strict.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
