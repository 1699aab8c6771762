package org.ghostgrid.core.inspect;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.inspect.SharingInterpreter.Lambda;
import org.ghostgrid.core.inspect.SharingInterpreter.Shared;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Goes through the code that a model's {@code define} can reach. Code is part of a <em>rule</em> if
 * it is handed to the API or takes an agent, or is called by such code; there, what was made
 * outside the rule must not be changed.
 */
public final class ModelInspector {
  static final String API = "org/ghostgrid/model/";

  private static final int MAX_VISITS = 10_000;
  private static final Pattern TAKES_AGENT =
      Pattern.compile("\\(.*L" + API + "(Agent|Origin|Founder|Wiring|Census);.*\\).*");
  private static final String ADVICE =
      ", which each peer has its own copy of, and threads race for; keep it in a state, a tally or a global";

  /** A method, and which of its parameters are shared, by local variable. */
  private record Visit(
      String owner, String name, String descriptor, boolean inRule, Map<Integer, Shared> shared) {}

  private final ModelClasses classes;
  private final Set<Visit> seen = new HashSet<>();
  private final Deque<Visit> open = new ArrayDeque<>();
  private final Set<Finding> findings = new LinkedHashSet<>();

  private ModelInspector(Class<?> model) {
    classes = new ModelClasses(model);
    reach(
        new Visit(
            Type.getInternalName(model), "define", "(L" + API + "Blueprint;)V", false, Map.of()));
    construct(Type.getInternalName(model));
    while (!open.isEmpty()) {
      Visit visit = open.remove();
      classes.get(visit.owner).ifPresent(type -> inspect(type, visit));
    }
  }

  /** In order of file and line. */
  public static List<Finding> inspect(Class<?> model) {
    return new ModelInspector(model)
        .findings.stream()
            .sorted(Comparator.comparing(Finding::file).thenComparingInt(Finding::line))
            .toList();
  }

  /** The names of the model's own enums that its code mentions. */
  public static List<String> enumsOf(Class<?> model) {
    return new ModelInspector(model)
        .classes.all().stream()
            .filter(type -> "java/lang/Enum".equals(type.superName))
            .map(type -> Type.getObjectType(type.name).getClassName())
            .sorted()
            .toList();
  }

  private void reach(Visit visit) {
    if (seen.size() < MAX_VISITS && classes.get(visit.owner).isPresent() && seen.add(visit)) {
      open.add(visit);
      reach(new Visit(visit.owner, "<clinit>", "()V", false, Map.of()));
    }
  }

  /** Any method of an object that is made outside the rules may be called, and may be a rule. */
  private void construct(String name) {
    for (MethodNode method : classes.get(name).map(type -> type.methods).orElse(List.of())) {
      if ((method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0
          || method.name.equals("<init>")) {
        boolean isRule = TAKES_AGENT.matcher(method.desc).matches();
        reach(
            new Visit(
                name, method.name, method.desc, isRule, Map.of(0, SharingInterpreter.SHARED)));
      }
    }
  }

  private void inspect(ClassNode type, Visit visit) {
    for (MethodNode method : type.methods) {
      if (method.name.equals(visit.name) && method.desc.equals(visit.descriptor)) {
        new MethodPass(type, visit).run(method);
        return;
      }
    }
    Stream.concat(Stream.of(type.superName), type.interfaces.stream())
        .forEach(
            parent ->
                reach(new Visit(parent, visit.name, visit.descriptor, visit.inRule, visit.shared)));
  }

  private static Map<Integer, Shared> sharedAmong(List<BasicValue> operands, int firstLocal) {
    Map<Integer, Shared> shared = new HashMap<>();
    int local = firstLocal;
    for (BasicValue operand : operands) {
      if (operand instanceof Shared one) {
        shared.put(local, one);
      }
      local += operand.getSize();
    }
    return shared;
  }

  /** One pass over one method. */
  private final class MethodPass {
    private final ClassNode type;
    private final Visit visit;
    private final Map<InvokeDynamicInsnNode, List<BasicValue>> captures = new HashMap<>();
    private int line;

    MethodPass(ClassNode type, Visit visit) {
      this.type = type;
      this.visit = visit;
    }

    void run(MethodNode method) {
      Frame<BasicValue>[] frames;
      try {
        frames =
            new Analyzer<>(new SharingInterpreter(classes, visit.shared))
                .analyze(type.name, method);
      } catch (AnalyzerException unreadable) {
        return;
      }
      for (int at = 0; at < frames.length; at++) {
        AbstractInsnNode instruction = method.instructions.get(at);
        if (instruction instanceof LineNumberNode number) {
          line = number.line;
        } else if (frames[at] != null) {
          step(instruction, frames[at]);
        }
      }
    }

    private void step(AbstractInsnNode instruction, Frame<BasicValue> frame) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof MethodInsnNode call) {
        call(
            call,
            top(
                frame,
                Type.getArgumentCount(call.desc) + (opcode == Opcodes.INVOKESTATIC ? 0 : 1)));
      } else if (instruction instanceof InvokeDynamicInsnNode made
          && made.bsm.getOwner().endsWith("LambdaMetafactory")) {
        captures.put(made, top(frame, Type.getArgumentCount(made.desc)));
        lambda(made, TAKES_AGENT.matcher(made.bsmArgs[2].toString()).matches());
      } else if (instruction instanceof FieldInsnNode field) {
        reach(new Visit(field.owner, "<clinit>", "()V", false, Map.of()));
        if (opcode == Opcodes.PUTSTATIC && visit.inRule) {
          report("a rule writes to the static field " + field.name + ADVICE, true);
        } else if (opcode == Opcodes.PUTFIELD) {
          change(
              top(frame, 2).get(0),
              "a rule writes to the field " + field.name + " of a captured object" + ADVICE);
        }
      } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
        change(top(frame, 3).get(0), "a rule writes to a static or captured array" + ADVICE);
      } else if (instruction instanceof TypeInsnNode made
          && opcode == Opcodes.NEW
          && !visit.inRule) {
        construct(made.desc);
      }
    }

    private static List<BasicValue> top(Frame<BasicValue> frame, int count) {
      return IntStream.range(frame.getStackSize() - count, frame.getStackSize())
          .mapToObj(frame::getStack)
          .toList();
    }

    private void call(MethodInsnNode call, List<BasicValue> operands) {
      judge(call.owner, call.name, call.desc);
      int changed = RiskyCalls.changedOperand(call);
      if (changed >= 0) {
        change(
            operands.get(changed),
            RiskyCalls.isGenerator(call.owner)
                ? "a rule draws from a generator that all agents share, in an order that differs; draw from dice() instead"
                : "a rule calls " + call.name + "() on a static or captured object" + ADVICE);
      }
      for (BasicValue operand : operands) {
        if (operand instanceof Lambda lambda && call.owner.startsWith(API)) {
          lambda(lambda.made, true);
        }
      }
      reach(
          new Visit(
              call.owner,
              call.name,
              call.desc,
              visit.inRule,
              visit.inRule ? sharedAmong(operands, 0) : Map.of()));
    }

    private void lambda(InvokeDynamicInsnNode made, boolean isRule) {
      Handle body = (Handle) made.bsmArgs[1];
      judge(body.getOwner(), body.getName(), body.getDesc());
      List<BasicValue> captured =
          captures.getOrDefault(made, List.of()).stream()
              .map(
                  value -> !visit.inRule && value.isReference() ? SharingInterpreter.SHARED : value)
              .toList();
      int firstLocal = body.getTag() == Opcodes.H_NEWINVOKESPECIAL ? 1 : 0;
      reach(
          new Visit(
              body.getOwner(),
              body.getName(),
              body.getDesc(),
              visit.inRule || isRule,
              sharedAmong(captured, firstLocal)));
    }

    private void judge(String owner, String name, String descriptor) {
      if (owner.startsWith("java/")) {
        RiskyCalls.faultOf(owner, name, descriptor).ifPresent(text -> report(text, true));
        RiskyCalls.suspicionOf(owner, name, descriptor).ifPresent(text -> report(text, false));
      }
    }

    private void change(BasicValue target, String text) {
      if (visit.inRule && target instanceof Shared shared) {
        report(
            shared.isState
                ? "a rule changes a list in a state; change a copy, and put that in a new record"
                : text,
            true);
      }
    }

    private void report(String text, boolean isFault) {
      findings.add(
          new Finding(
              Objects.requireNonNullElse(type.sourceFile, type.name + ".class"),
              line,
              text,
              isFault));
    }
  }
}
