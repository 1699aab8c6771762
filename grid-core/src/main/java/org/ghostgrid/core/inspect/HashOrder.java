package org.ghostgrid.core.inspect;

import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.model.Actor;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Which hash codes and which orders differ from one JVM to the next. */
final class HashOrder {
  static final int USUAL_BUCKETS = 16;

  private static final double LOAD_FACTOR = 0.75;

  /** Comparators that tell any two unequal things apart, or are taken to. */
  private static final Pattern TOTAL =
      Pattern.compile(
          ".*\\.(naturalOrder|reverseOrder|comparingByKey|thenComparing\\w*|compare|compareTo|getKey|ordinal|name)");

  private static final Pattern BY_VALUE =
      Pattern.compile("Entry\\.(comparingByValue|getValue)|\\w*Map\\.get");

  /**
   * Where an order that differs comes from.
   *
   * @param copy the first thing that took it over, other than a view
   * @param hasTies whether it was sorted since, but by something that can be equal
   */
  record Cause(HeapObject source, @Nullable HeapObject copy, boolean hasTies) {}

  private final ModelClasses classes;
  private final Set<HeapObject> vouched;

  HashOrder(ModelClasses classes, Set<HeapObject> vouched) {
    this.classes = classes;
    this.vouched = vouched;
  }

  /** Null if each lists its contents alike in every JVM. */
  @Nullable Cause causeIn(Collection<HeapObject> objects) {
    return causeIn(objects, new HashSet<>());
  }

  private @Nullable Cause causeIn(Collection<HeapObject> objects, Set<HeapObject> seen) {
    Cause best = null;
    for (HeapObject object : objects) {
      Cause cause = seen.add(object) ? causeOf(object, seen) : null;
      // One that has a line is the more use.
      if (cause != null && (best == null || best.source.site == null)) {
        best = cause;
      }
    }
    return best;
  }

  private @Nullable Cause causeOf(HeapObject object, Set<HeapObject> seen) {
    if (vouched.contains(object)
        || (object.site != null && object.site.isVouched)
        || sortsItself(object.type)) {
      return null;
    }
    boolean hasTies = object.sortedBy != null && sortsByValue(object.sortedBy);
    if (object.sortedBy != null && !hasTies) {
      return null;
    }
    boolean isTable = isHashTable(object);
    if (object.isShuffled || isTable) {
      Set<HeapObject> keys = keysOf(object);
      if (keys.size() == 1 && keys.iterator().next().constant != null) {
        return null;
      } else if (object.isShuffled
          || classes.isA(object.type, IdentityHashMap.class)
          || hashDiffers(keys)) {
        return new Cause(object, null, false);
      } else if (haveOwnBuckets(keys, object.length)) {
        return null;
      }
    }
    Cause cause = causeIn(isText(object) ? shownIn(object) : object.orderFrom, seen);
    if (cause == null || (hasTies && hasDistinctValues(cause.source))) {
      return null;
    }
    boolean isCopy =
        cause.copy == null
            && object.backing.isEmpty()
            && !object.type.startsWith("java/util/stream/");
    return new Cause(cause.source, isCopy ? object : cause.copy, cause.hasTies || hasTies);
  }

  static boolean isText(HeapObject object) {
    return object.type.startsWith(ModelClasses.STRING);
  }

  /** All that a string spells out. */
  Set<HeapObject> shownIn(HeapObject text) {
    Set<HeapObject> shown = new LinkedHashSet<>();
    Deque<HeapObject> texts = new ArrayDeque<>(List.of(text));
    while (!texts.isEmpty()) {
      for (HeapObject part : ModelHeap.within(texts.remove().orderFrom, this::isData)) {
        if (shown.add(part) && isText(part)) {
          texts.add(part);
        }
      }
    }
    return shown;
  }

  /** Whether its text, and its hash code, are made of those of its contents. */
  boolean isData(HeapObject object) {
    return object.lambda == null
        && (object.isArray()
            || object.type.startsWith("java/util/")
            || classes.isA(object.type, Record.class));
  }

  private boolean sortsItself(String type) {
    return Stream.of(
            SortedMap.class, SortedSet.class, EnumMap.class, EnumSet.class, PriorityQueue.class)
        .anyMatch(sorted -> classes.isA(type, sorted));
  }

  private boolean isHashTable(HeapObject object) {
    String type = object.type;
    return !object.isOpaque
        && object.backing.isEmpty()
        && !classes.isA(type, LinkedHashMap.class)
        && !classes.isA(type, LinkedHashSet.class)
        && Stream.of(
                HashMap.class,
                HashSet.class,
                ConcurrentHashMap.class,
                ConcurrentHashMap.KeySetView.class,
                Hashtable.class,
                WeakHashMap.class,
                IdentityHashMap.class)
            .anyMatch(table -> classes.isA(type, table));
  }

  private Set<HeapObject> keysOf(HeapObject table) {
    return table.held(classes.isA(table.type, Map.class) ? HeapObject.KEYS : HeapObject.ELEMENTS);
  }

  /** Keys that share a bucket of a hash table stay in the order in which they were put there. */
  private static boolean haveOwnBuckets(Set<HeapObject> keys, int initialBuckets) {
    int buckets = Math.max(1, initialBuckets);
    while (buckets * LOAD_FACTOR < keys.size()) {
      buckets *= 2;
    }
    Set<Integer> taken = new HashSet<>();
    for (HeapObject key : keys) {
      int hash = Objects.hashCode(key.constant);
      if (key.constant == null || !taken.add((hash ^ (hash >>> 16)) & (buckets - 1))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the hash code of any goes by an address, as those of enums and plain objects do. */
  boolean hashDiffers(Collection<HeapObject> objects) {
    Set<HeapObject> seen = new HashSet<>();
    Deque<HeapObject> open = new ArrayDeque<>(objects);
    while (!open.isEmpty()) {
      HeapObject object = open.remove();
      if (!seen.add(object)) {
        continue;
      }
      MethodCode own = classes.method(object.type, "hashCode", "()I");
      if (own != null) {
        for (FieldNode field : hashedFields(own)) {
          if (classes.isA(Type.getType(field.desc).getInternalName(), Enum.class)) {
            return true;
          }
          open.addAll(object.held(field.name));
        }
      } else if (hasIdentityHash(object)) {
        return true;
      } else {
        open.addAll(object.casts.values());
        open.addAll(object.held(HeapObject.ELEMENTS));
        open.addAll(object.held(HeapObject.KEYS));
      }
    }
    return false;
  }

  private boolean hasIdentityHash(HeapObject object) {
    Class<?> type = classes.load(object.type).orElse(Object.class);
    if (object.lambda != null || type.isArray() || Enum.class.isAssignableFrom(type)) {
      return true;
    } else if (type.isInterface()) {
      // Actors hash by their ids.
      return object.type.startsWith(ModelClasses.API) && !Actor.class.isAssignableFrom(type);
    } else if (type == Object.class || Modifier.isAbstract(type.getModifiers())) {
      return type == Object.class && !object.isOpaque && object.type.equals(ModelClasses.OBJECT);
    }
    try {
      return type.getMethod("hashCode").getDeclaringClass() == Object.class;
    } catch (NoSuchMethodException | LinkageError unreadable) {
      return false;
    }
  }

  /** All of a record's, or those that a written method passes on whole, as to Objects.hash. */
  private List<FieldNode> hashedFields(MethodCode hashCode) {
    List<FieldNode> fields = new ArrayList<>();
    for (AbstractInsnNode instruction : hashCode.method.instructions) {
      AbstractInsnNode next = instruction.getNext();
      if (instruction instanceof InvokeDynamicInsnNode generated
          && generated.name.equals("hashCode")) {
        hashCode.type.fields.stream()
            .filter(one -> (one.access & Opcodes.ACC_STATIC) == 0)
            .forEach(fields::add);
      } else if (instruction instanceof FieldInsnNode read
          && next != null
          && (next.getOpcode() == Opcodes.AASTORE
              || (next instanceof MethodInsnNode call
                  && call.name.equals("hashCode")
                  && !call.owner.equals("java/util/Arrays")))) {
        ModelClasses.Declared declared = classes.field(read.owner, read.name);
        if (declared != null) {
          fields.add(declared.field());
        }
      }
    }
    return fields;
  }

  /** Whether the least or greatest of something is the same, whichever of equals comes first. */
  boolean hasOneWinner(Cause cause, Refs comparators) {
    return comparators.objects().stream().allMatch(one -> isNamed(one, TOTAL))
        || (sortsByValue(comparators) && hasDistinctValues(cause.source));
  }

  private static boolean sortsByValue(Refs comparators) {
    return comparators.objects().stream()
        .anyMatch(one -> isNamed(one, BY_VALUE) && !isNamed(one, TOTAL));
  }

  /** Whether a function, or one that it is made of, is a method with such a name. */
  private static boolean isNamed(HeapObject function, Pattern names) {
    for (HeapObject part : ModelHeap.within(List.of(function), one -> one.lambda == null)) {
      Handle body = part.lambda == null ? null : part.lambda.body();
      String name =
          body == null
              ? part.maker
              : ModelClasses.simpleName(body.getOwner()) + "." + body.getName();
      if (names.matcher(name).matches()) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is a map that is written out, with no value twice. */
  private static boolean hasDistinctValues(HeapObject map) {
    Set<HeapObject> values = map.held(HeapObject.ELEMENTS);
    return map.isShuffled
        && values.size() == map.held(HeapObject.KEYS).size()
        && values.stream().allMatch(one -> one.constant != null);
  }
}
