package org.ghostgrid.core.codec;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Where each component of a packed record lies. Small components share a word. */
record WordLayout(Class<?> type, List<Part> parts, List<VectorPart> vectors, int width) {
  /** The JIT would not inline the reading of more, so each read would allocate the whole record. */
  private static final int MAX_COMPONENTS = 32;

  /**
   * One component. For a nested record, the bits say only whether it is there.
   *
   * @param nestedAt the first of a nested record's own words
   */
  record Part(String name, Class<?> type, int word, int shift, int bits, int nestedAt) {}

  /** A vector, which has words of its own from {@code at} on. */
  record VectorPart(String name, Class<?> type, VectorComponent component, int at) {}

  /** Empty for a type that must be kept by reference. */
  static Optional<WordLayout> of(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    if (obstacle(type).isPresent()) {
      return Optional.empty();
    }
    List<Part> parts = new ArrayList<>();
    List<Integer> bitsUsed = new ArrayList<>();
    for (RecordComponent component : components) {
      if (VectorComponent.of(component) != null) {
        continue;
      }
      Class<?> its = component.getType();
      int bits = bitsOf(its);
      int word = 0;
      while (word < bitsUsed.size() && bitsUsed.get(word) + bits > Long.SIZE) {
        word++;
      }
      if (word == bitsUsed.size()) {
        bitsUsed.add(0);
      }
      int shift = bitsUsed.set(word, bitsUsed.get(word) + bits);
      parts.add(new Part(component.getName(), its, word, shift, bits, bitsUsed.size()));
      if (its.isRecord()) {
        bitsUsed.addAll(Collections.nCopies(packerOf(its).width(), Long.SIZE));
      }
    }
    // Vectors come last, so that the other components share a cache line with the first stamp.
    List<VectorPart> vectors = new ArrayList<>();
    int width = bitsUsed.size();
    for (RecordComponent component : components) {
      VectorComponent vector = VectorComponent.of(component);
      if (vector != null) {
        vectors.add(new VectorPart(component.getName(), component.getType(), vector, width));
        width += vector.width();
      }
    }
    return Optional.of(new WordLayout(type, parts, vectors, width));
  }

  /** What keeps a type from being packed, as a clause. */
  static Optional<String> obstacle(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    String name = type.getSimpleName();
    if (components.length > MAX_COMPONENTS) {
      return Optional.of(
          "%s has over %s components; group some in a record or a vector"
              .formatted(name, MAX_COMPONENTS));
    }
    for (RecordComponent component : components) {
      if (!isPackable(component)) {
        Class<?> its = component.getType();
        String where = name + "." + component.getName();
        return its.isRecord()
            ? Optional.of(Packer.obstacle(its))
            : Optional.of(
                where
                    + (VectorType.of(its) == null
                        ? " is of type " + its.getSimpleName()
                        : " has no @Length"));
      }
    }
    return ConstructorCheck.keepsArguments(type)
        ? Optional.empty()
        : Optional.of("the constructor of " + name + " may change its arguments");
  }

  boolean hasVectors() {
    return !vectors.isEmpty()
        || parts.stream()
            .anyMatch(part -> part.type().isRecord() && packerOf(part.type()).hasViews());
  }

  static Packer packerOf(Class<?> record) {
    return Packer.of(record.asSubclass(Record.class));
  }

  private static boolean isPackable(RecordComponent component) {
    Class<?> type = component.getType();
    return type.isPrimitive()
        || VectorComponent.of(component) != null
        || type.isEnum()
        || (type.isRecord() && !packerOf(type).usesReferences());
  }

  private static int bitsOf(Class<?> type) {
    return switch (type.getName()) {
      case "long", "double" -> Long.SIZE;
      case "int", "float" -> Integer.SIZE;
      case "short", "char" -> Short.SIZE;
      case "byte" -> Byte.SIZE;
      default -> type.isEnum() ? Short.SIZE : 1;
    };
  }
}
