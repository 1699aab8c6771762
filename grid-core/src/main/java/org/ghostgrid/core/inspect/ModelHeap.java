package org.ghostgrid.core.inspect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;

/** The objects of a model, and what their fields may hold. Nothing is ever taken out of a field. */
final class ModelHeap {
  private static final int MAX_OPAQUE_DEPTH = 4;

  /** Constants serve only to tell small tables apart, and a large one would be slow to follow. */
  private static final int MAX_CONSTANTS = 500;

  private static final Set<String> VALUES =
      Set.of(
          "String", "Integer", "Long", "Double", "Float", "Short", "Byte", "Character", "Boolean");

  private static final Pattern ELEMENT_TYPE = Pattern.compile("Ljava/util/List<L([^;<]+);>;");

  final List<HeapObject> objects = new ArrayList<>();

  /** What fields that are vouched for hold. */
  Refs vouched = Refs.NONE;

  private final ModelFlow flow;
  private final ModelClasses classes;
  private final Map<String, HeapCell> statics = new HashMap<>();
  private final Map<String, HeapCell> readFields = new HashMap<>();
  private final Map<Object, HeapObject> constants = new HashMap<>();
  private final Map<String, HeapObject> values = new HashMap<>();

  ModelHeap(ModelFlow flow, ModelClasses classes) {
    this.flow = flow;
    this.classes = classes;
  }

  HeapObject create(String type, CodePhase phase, @Nullable CodeSite site) {
    HeapObject object = new HeapObject(type, phase, site);
    objects.add(object);
    return object;
  }

  /** The one object of a type that a site makes. */
  HeapObject make(CodeSite site, String type) {
    return make(site, type, type);
  }

  HeapObject make(CodeSite site, String type, String role) {
    return site.made.computeIfAbsent(role, unused -> create(type, site.phase, site));
  }

  /** What code that is not read gives at a site. */
  Refs opaque(CodeSite site, Type type, CodePhase phase) {
    if (!isReference(type)) {
      return Refs.NONE;
    }
    return cast(
        Refs.of(site.made.computeIfAbsent("opaque " + phase, unused -> opaque(phase))), type);
  }

  /** What the engine passes to a function that it was given at a site. */
  Refs given(CodeSite site, int parameter) {
    return Refs.of(
        site.made.computeIfAbsent("given " + parameter, unused -> opaque(CodePhase.STATE)));
  }

  HeapObject opaque(CodePhase phase) {
    HeapObject object = create(ModelClasses.OBJECT, phase, null);
    object.isOpaque = true;
    return object;
  }

  static boolean isReference(Type type) {
    return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
  }

  /** Whether it is a string or a boxed primitive. */
  static boolean isValue(String type) {
    return type.startsWith("java/lang/") && VALUES.contains(ModelClasses.simpleName(type));
  }

  /** Any string, or any box of one type. */
  Refs value(String type) {
    return Refs.of(values.computeIfAbsent(type, unused -> create(type, CodePhase.RULE, null)));
  }

  Refs constant(Object value, String type) {
    if (constants.size() >= MAX_CONSTANTS && !constants.containsKey(value) && isValue(type)) {
      return value(type);
    }
    HeapObject object =
        constants.computeIfAbsent(value, unused -> create(type, CodePhase.RULE, null));
    object.constant = value;
    return Refs.of(object);
  }

  /** Those that can be of the type. An opaque object is taken to be. */
  Refs cast(Refs refs, Type target) {
    if (!isReference(target)) {
      return Refs.NONE;
    }
    String type = target.getInternalName();
    if (type.equals(ModelClasses.OBJECT)) {
      return refs;
    }
    List<HeapObject> kept = new ArrayList<>();
    for (HeapObject object : refs.objects()) {
      boolean isRelated = object.type.equals(type) || classes.areRelated(object.type, type);
      if (object.isOpaque && isRelated && !isSubtype(object.type, type)) {
        kept.addAll(castOpaque(object.base, type).objects());
      } else if (isRelated || object.lambda != null) {
        kept.add(object);
      }
    }
    return Refs.of(kept);
  }

  private boolean isSubtype(String type, String parent) {
    return type.equals(parent)
        || classes.load(parent).filter(one -> classes.isA(type, one)).isPresent();
  }

  private Refs castOpaque(HeapObject base, String type) {
    if (isValue(type)) {
      return value(type);
    }
    HeapObject cast = base.casts.computeIfAbsent(type, unused -> create(type, base.phase, null));
    cast.isOpaque = true;
    cast.base = base;
    ClassNode own = classes.get(type);
    if (own == null || !"java/lang/Enum".equals(own.superName)) {
      return Refs.of(cast);
    }
    Refs all = Refs.NONE;
    for (FieldNode field : own.fields) {
      if ((field.access & Opcodes.ACC_ENUM) != 0) {
        all = all.and(loadStatic(type, field.name, field.desc));
      }
    }
    return all;
  }

  Refs load(Refs owners, String field) {
    Refs all = Refs.NONE;
    for (HeapObject owner : owners.objects()) {
      HeapCell cell = owner.field(field);
      if (owner.isOpaque && !cell.isPrimed) {
        cell.isPrimed = true;
        flow.write(cell, Refs.of(partOf(owner.base)));
      }
      all = all.and(flow.read(cell));
    }
    return all;
  }

  private HeapObject partOf(HeapObject whole) {
    if (whole.depth == MAX_OPAQUE_DEPTH) {
      return whole;
    }
    HeapObject part = opaque(whole.phase);
    part.depth = whole.depth + 1;
    return part;
  }

  Refs elements(Refs owners) {
    return load(owners, HeapObject.ELEMENTS);
  }

  Refs keys(Refs owners) {
    return load(owners, HeapObject.KEYS);
  }

  void store(Refs owners, String field, Refs value) {
    for (HeapObject owner : owners.objects()) {
      flow.write(owner.field(field), value);
    }
  }

  void store(HeapObject owner, String field, Refs value) {
    flow.write(owner.field(field), value);
  }

  Refs loadField(Refs owners, FieldInsnNode access) {
    ModelClasses.Declared declared = classes.field(access.owner, access.name);
    Type type = Type.getType(access.desc);
    if (declared == null) {
      return cast(load(owners, access.name), type);
    }
    noteRead(declared);
    for (HeapObject owner : owners.objects()) {
      if (owner.live != null && isReference(type) && !owner.field(access.name).isPrimed) {
        owner.field(access.name).isPrimed = true;
        store(owner, access.name, flow.live.field(owner.live, declared));
      }
    }
    Refs held = cast(load(owners, access.name), type);
    Matcher list = ELEMENT_TYPE.matcher(Objects.requireNonNullElse(declared.field().signature, ""));
    if (list.matches()) {
      // The code may put the elements in a hash table without ever casting one.
      cast(elements(held), Type.getObjectType(list.group(1)));
    }
    return vouch(declared, held);
  }

  Refs loadStatic(String owner, String name, String descriptor) {
    ModelClasses.Declared declared = classes.field(owner, name);
    HeapCell cell = staticCell(owner, name);
    boolean isSetElsewhere = declared == null || (declared.field().access & Opcodes.ACC_FINAL) == 0;
    if (isSetElsewhere && !cell.isPrimed) {
      cell.isPrimed = true;
      flow.write(cell, Refs.of(opaque(CodePhase.MAKING)));
    }
    if (declared == null) {
      return cast(flow.read(cell), Type.getType(descriptor));
    }
    // An assertion in a model must not draw in all that the class around it initialises.
    if (!name.equals("$assertionsDisabled")) {
      noteRead(declared);
      flow.initialise(declared.type());
    }
    Refs held = flow.read(cell);
    return vouch(declared, isSetElsewhere ? cast(held, Type.getType(descriptor)) : held);
  }

  /** Stands for the classes, as the owners of static fields. */
  Refs statics() {
    return Refs.of(values.computeIfAbsent("statics", unused -> opaque(CodePhase.MAKING)));
  }

  HeapCell staticCell(String owner, String name) {
    ModelClasses.Declared declared = classes.field(owner, name);
    String key = (declared == null ? owner : declared.type().name) + "." + name;
    return statics.computeIfAbsent(key, unused -> new HeapCell());
  }

  private Refs vouch(ModelClasses.Declared declared, Refs held) {
    if (flow.vouching.covers(declared.field())) {
      vouched = vouched.and(held);
    }
    return held;
  }

  private void noteRead(ModelClasses.Declared declared) {
    flow.write(readMark(declared), value(ModelClasses.STRING));
  }

  /** Whether any code that was reached so far reads the field. */
  boolean isRead(FieldInsnNode access) {
    ModelClasses.Declared declared = classes.field(access.owner, access.name);
    return declared == null || !flow.read(readMark(declared)).isEmpty();
  }

  private HeapCell readMark(ModelClasses.Declared declared) {
    return readFields.computeIfAbsent(
        declared.type().name + "." + declared.field().name, unused -> new HeapCell());
  }

  /** These, and what their fields lead to, short of those that the test stops at. */
  static Set<HeapObject> within(Collection<HeapObject> roots, Predicate<HeapObject> isOpened) {
    Set<HeapObject> seen = new LinkedHashSet<>();
    Deque<HeapObject> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      HeapObject object = open.remove();
      if (seen.add(object) && isOpened.test(object)) {
        object.base.fields.values().forEach(cell -> open.addAll(cell.refs.objects()));
      }
    }
    return seen;
  }

  /** These, and what they are views of. */
  static Set<HeapObject> withBacking(Refs views) {
    Set<HeapObject> seen = new LinkedHashSet<>();
    Deque<HeapObject> open = new ArrayDeque<>(views.objects());
    while (!open.isEmpty()) {
      HeapObject object = open.remove();
      if (seen.add(object)) {
        open.addAll(object.backing);
      }
    }
    return seen;
  }
}
