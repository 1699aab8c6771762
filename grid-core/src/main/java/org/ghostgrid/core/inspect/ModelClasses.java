package org.ghostgrid.core.inspect;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** The classes of a model, as against those of Java, of ghostgrid and of libraries. */
final class ModelClasses {
  private static final int MAX_CLASSES = 1000;

  private final Class<?> model;
  private final Map<String, Optional<ClassNode>> read = new LinkedHashMap<>();

  ModelClasses(Class<?> model) {
    this.model = model;
  }

  /** By its internal name; empty if it is not the model's, or cannot be read. */
  Optional<ClassNode> get(String name) {
    return read.size() >= MAX_CLASSES || !isOwn(name)
        ? read.getOrDefault(name, Optional.empty())
        : read.computeIfAbsent(name, this::read);
  }

  /** A class of the same organisation, as in {@code org/lab}, or one compiled beside the model. */
  private boolean isOwn(String name) {
    if (name.startsWith("[") || name.startsWith("java/")) {
      return false;
    }
    String own = Type.getInternalName(model);
    if (name.startsWith("org/ghostgrid/")) {
      return packageOf(name).equals(packageOf(own));
    }
    ClassLoader loader = model.getClassLoader();
    URL place = loader == null ? null : loader.getResource(name + ".class");
    return organisationOf(name).equals(organisationOf(own))
        || (place != null && place.getProtocol().equals("file"));
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  private static String organisationOf(String name) {
    return packageOf(name).replaceFirst("^([^/]*/[^/]*/).*", "$1");
  }

  private Optional<ClassNode> read(String name) {
    try (InputStream in = model.getResourceAsStream("/" + name + ".class")) {
      if (in == null) {
        return Optional.empty();
      }
      ClassNode type = new ClassNode();
      new ClassReader(in).accept(type, ClassReader.SKIP_FRAMES);
      return Optional.of(type);
    } catch (IOException | IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }

  /** Those that were asked for so far. */
  List<ClassNode> all() {
    return read.values().stream().flatMap(Optional::stream).toList();
  }
}
