package org.ghostgrid.core.inspect;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** What is known of the methods whose code is not read: those of the API, Java and libraries. */
final class OutsideCalls {
  /** Calls of the API that change something, though their order cannot show. */
  private static final Set<String> COMMUTING =
      Set.of(
          "add",
          "die",
          "linkTo",
          "linkFrom",
          "unlink",
          "require",
          "number",
          "integer",
          "flag",
          "text",
          "option",
          "world",
          "table",
          "routes",
          "<init>");

  /** Calls that draw dice, or whose change in turns the next call can see. */
  private static final Pattern ORDERED =
      Pattern.compile(
          "(Actor|Partner)\\.(anyOther|die|link(To|From)|unlink)|Group\\.(any|highest|nearest)|Neighbours\\.any");

  private static final Pattern DRAW =
      Pattern.compile("next(Int|Long|Double|Float|Boolean|Gaussian)");

  private static final Pattern CHANGE =
      Pattern.compile(
          "(add|put|remove|replace|clear|set|append|insert|delete|reverse|flip|increment|decrement|accumulate|accept|combine|update|reset"
              + "|getAnd|compareAnd|lazySet|sumThenReset|and|or|xor|readLine)([A-Z]\\w*)?|next(?!\\w+Bit)\\w*");

  private static final Pattern MUTABLE =
      Pattern.compile(
          "java/util/(concurrent/atomic/.*|BitSet|Scanner|String\\w+|\\w+SummaryStatistics|\\w*Calendar|Date)"
              + "|java/lang/(StringBu\\w+|ThreadLocal)|java/io/BufferedReader|java/nio/\\w+Buffer|java/awt/(geom/)?Point.*");

  private static final Set<String> TEXTS =
      Set.of(
          ModelClasses.STRING,
          "java/lang/StringBuilder",
          "java/lang/StringBuffer",
          "java/util/StringJoiner");

  /** The most that the engine passes to a function. */
  private static final int MAX_PARAMETERS = 3;

  private final ModelFlow flow;
  private final ModelHeap heap;
  private final ModelClasses classes;
  private final CollectionCalls collections;
  private final UtilityCalls utilities;
  private final StreamCalls streams;

  OutsideCalls(ModelFlow flow) {
    this.flow = flow;
    heap = flow.heap;
    classes = flow.classes;
    collections = new CollectionCalls(flow);
    utilities = new UtilityCalls(flow, collections);
    streams = new StreamCalls(flow, collections);
  }

  Refs call(Invocation call) {
    String owner = call.owner();
    if (owner.startsWith(ModelClasses.API)) {
      return api(call);
    }
    // A class of the model's may have inherited the method.
    for (ClassNode type : classes.lineage(owner)) {
      owner = type.name.equals(owner) && type.superName != null ? type.superName : owner;
    }
    owner = owner.equals(ModelClasses.OBJECT) ? inheritedFrom(call) : owner;
    RiskyCalls.faultOf(owner, call.name(), call.descriptor()).ifPresent(call.site().faults::add);
    Invocation named =
        new Invocation(
            call.site(), call.isStatic(), owner, call.name(), call.descriptor(), call.operands());
    return heap.cast(other(named), call.returned());
  }

  /** The interface whose default method it is, as {@code forEach} is of {@code Iterable}. */
  private String inheritedFrom(Invocation call) {
    for (ClassNode type : classes.lineage(call.owner())) {
      for (String implemented : type.interfaces) {
        if (classes.get(implemented) == null
            && classes.methodNames(implemented).contains(call.name())) {
          return implemented;
        }
      }
    }
    return ModelClasses.OBJECT;
  }

  private Refs api(Invocation call) {
    CodeSite site = call.site();
    boolean isDeclaring = call.owner().endsWith("/Blueprint");
    // A vector calls its function at once, where the engine keeps one for later.
    CodePhase phase = call.owner().matches(".*/(Ints|Doubles)") ? site.phase : CodePhase.RULE;
    Type returned = call.returned();
    site.isOrdered |= ORDERED.matcher(call.method()).matches();
    site.isOrdered |=
        !COMMUTING.contains(call.name())
            && (isDeclaring
                || returned.getSort() == Type.VOID
                || call.name().equals("spawn")
                || call.name().equals("travel")
                || call.owner().endsWith("/Dice")
                || call.owner().endsWith("/Stage"));
    for (int at = 0; at < call.arguments().size(); at++) {
      Refs argument = call.argument(at);
      if (classes.isFunction(call.parameter(at))) {
        List<Refs> given = new ArrayList<>();
        for (int parameter = 0; parameter < MAX_PARAMETERS; parameter++) {
          given.add(heap.given(site, parameter));
        }
        argument = flow.functions.apply(site, phase, argument, given);
      } else if (call.parameter(at).equals("java/lang/Class")) {
        construct(site, argument);
      }
      // The text of a rule, and what a parameter means, are only shown.
      boolean isShown =
          isDeclaring
              && at > 0
              && at == call.arguments().size() - 1
              && call.parameter(at).equals(ModelClasses.STRING);
      site.handedOver = isShown ? site.handedOver : site.handedOver.and(argument);
    }
    boolean isState =
        site.phase == CodePhase.RULE && returned.getInternalName().equals("java/lang/Record");
    return heap.opaque(site, returned, isState ? CodePhase.STATE : site.phase);
  }

  /** The engine makes the records of a class that it is given. */
  private void construct(CodeSite site, Refs types) {
    for (HeapObject named : types.objects()) {
      ClassNode type =
          named.constant instanceof Type one ? classes.get(one.getInternalName()) : null;
      if (type != null && type.recordComponents != null) {
        List<Refs> operands = new ArrayList<>(List.of(Refs.of(heap.make(site, type.name))));
        StringBuilder descriptor = new StringBuilder("(");
        for (FieldNode field : type.fields) {
          if ((field.access & Opcodes.ACC_STATIC) == 0) {
            descriptor.append(field.desc);
            operands.add(Refs.NONE);
          }
        }
        MethodCode code = classes.method(type.name, "<init>", descriptor + ")V");
        if (code != null) {
          flow.enter(site, code, operands);
        }
      }
    }
  }

  private Refs other(Invocation call) {
    CodeSite site = call.site();
    String owner = call.owner();
    String name = call.name();
    if (name.equals("hashCode")
        || call.method().equals("Objects.hash")
        || name.equals("deepHashCode")) {
      Refs hashed = Refs.union(call.operands());
      boolean isArray =
          call.isStatic() && !call.arguments().isEmpty() && call.parameter(0).startsWith("[");
      // Code that tests the type has probably dealt with the enums already.
      hashed = site.code.testsTypeOf(site.code.operand(site.instruction, 0)) ? Refs.NONE : hashed;
      site.hashed = site.hashed.and(isArray ? heap.elements(hashed) : hashed);
      site.picked = site.picked.and(collections.sequencesAmong(hashed));
      return Refs.NONE;
    } else if (name.equals("clone") && !call.isStatic()) {
      return copies(call);
    } else if (name.equals("toString") || name.equals("deepToString")) {
      return text(site, Refs.union(call.operands()));
    } else if (TEXTS.contains(owner)) {
      return textMethod(call);
    } else if (ModelHeap.isValue(owner) && name.equals("valueOf")) {
      return boxed(call);
    } else if (isGenerator(call)) {
      return generator(call);
    } else if (owner.startsWith("java/")
        && classes.isFunction(call.returned().getInternalName())
        && !name.equals("comparator")) {
      return flow.functions.compose(call);
    } else if (streams.knows(call)) {
      return streams.call(call);
    }
    Refs known = call.isStatic() ? utilities.call(call) : collections.call(call);
    return known == null ? unknown(call) : known;
  }

  private Refs boxed(Invocation call) {
    Object constant = call.argument(0).constant();
    boolean isNumber =
        constant != null && Type.getInternalName(constant.getClass()).equals(call.owner());
    return constant != null && isNumber
        ? heap.constant(constant, call.owner())
        : heap.value(call.owner());
  }

  private Refs copies(Invocation call) {
    List<HeapObject> copies = new ArrayList<>();
    for (HeapObject original : call.receiver().objects()) {
      HeapObject copy = heap.make(call.site(), original.type);
      Set<String> fields = new LinkedHashSet<>(List.of(HeapObject.ELEMENTS, HeapObject.KEYS));
      classes
          .lineage(original.type)
          .forEach(type -> type.fields.forEach(one -> fields.add(one.name)));
      fields.forEach(field -> heap.store(copy, field, heap.load(Refs.of(original), field)));
      copy.orderFrom.add(original);
      copies.add(copy);
    }
    return Refs.of(copies);
  }

  /** A string that spells out some objects, and so has their order. */
  Refs text(CodeSite site, Refs parts) {
    Refs shown = Refs.NONE;
    for (HeapObject part : parts.objects()) {
      MethodCode own = classes.method(part.type, "toString", "()Ljava/lang/String;");
      if (own != null && own != site.code) {
        shown = shown.and(flow.enter(site, own, List.of(Refs.of(part))));
      } else if (part.site != null || !ModelHeap.isValue(part.type)) {
        shown = shown.and(Refs.of(part));
      }
    }
    if (shown.isEmpty()) {
      return heap.value(ModelClasses.STRING);
    }
    HeapObject text = heap.make(site, ModelClasses.STRING);
    text.orderFrom.addAll(shown.objects());
    return Refs.of(text);
  }

  private Refs textMethod(Invocation call) {
    CodeSite site = call.site();
    boolean isBuilder = !call.owner().equals(ModelClasses.STRING);
    if (call.name().equals("<init>") || (isBuilder && CHANGE.matcher(call.name()).matches())) {
      Refs added = text(site, Refs.union(call.arguments()));
      call.receiver().objects().forEach(builder -> builder.orderFrom.addAll(added.objects()));
      site.changes(call.receiver(), CodeSite.Change.INSERT, CollectionCalls.changeText(call));
      return call.receiver();
    } else if (call.returned().getInternalName().equals(ModelClasses.STRING)) {
      return text(site, Refs.union(call.operands()));
    } else if (!Set.of("length", "isEmpty", "isBlank", "contains").contains(call.name())) {
      site.picked = site.picked.and(Refs.union(call.operands()));
    }
    return unknown(call);
  }

  /** One of a library is known by the names of its methods. */
  private boolean isGenerator(Invocation call) {
    return !call.isStatic()
        && (call.owner().startsWith("java/")
            ? call.owner().contains("Random")
            : DRAW.matcher(call.name()).matches());
  }

  private Refs generator(Invocation call) {
    if (!call.name().equals("<init>")) {
      call.site().drawnFrom = call.site().drawnFrom.and(call.receiver());
    }
    for (HeapObject generator : call.receiver().objects()) {
      generator.isReseeded |= call.name().equals("setSeed");
    }
    return heap.opaque(call.site(), call.returned(), call.site().phase);
  }

  /** It is taken to call the functions that it is given, and to return something new. */
  private Refs unknown(Invocation call) {
    CodeSite site = call.site();
    boolean isJava = call.owner().startsWith("java/");
    for (int at = 0; at < call.arguments().size(); at++) {
      for (HeapObject argument : call.argument(at).objects()) {
        if (argument.lambda != null || classes.isFunction(call.parameter(at))) {
          Refs anything = heap.opaque(site, Type.getType(Object.class), site.phase);
          flow.functions.apply(site, Refs.of(argument), anything);
        }
      }
      flow.functions.callBack(site, call.argument(at), call.parameter(at));
    }
    if (isJava
        && !call.isStatic()
        && CHANGE.matcher(call.name()).matches()
        && MUTABLE.matcher(call.owner()).matches()) {
      site.changes(call.receiver(), changeOf(call), CollectionCalls.changeText(call));
    }
    return heap.opaque(site, call.returned(), site.phase);
  }

  /** Whole numbers add up alike in any order, if nobody looks at the sum so far. */
  private static CodeSite.Change changeOf(Invocation call) {
    AbstractInsnNode next = call.site().instruction.getNext();
    boolean isUnused =
        call.returned().getSort() == Type.VOID
            || (next != null
                && (next.getOpcode() == Opcodes.POP || next.getOpcode() == Opcodes.POP2));
    boolean commutes =
        call.method()
            .matches(
                "(AtomicInteger|AtomicLong|LongAdder)\\w*\\.\\w*(crement|[aA]dd)\\w*|BitSet\\..*|(Int|Long)Summary.*|AtomicBoolean.set");
    return commutes && isUnused ? CodeSite.Change.COMMUTE : CodeSite.Change.SEQUENCE;
  }
}
