package org.ghostgrid.core.inspect;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** The methods of Java that a repeatable model must do without, or use with care. */
final class RiskyCalls {
  private static final String USE_DICE = " differs from run to run; draw from dice() instead";

  private static final Set<String> INEXACT =
      Set.of(
          "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp",
          "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot");

  private static final Pattern UNSEEDED =
      Pattern.compile(
          "java/lang/(Strict)?Math\\.random.*|java/util/(Splittable)?Random\\.<init>\\(\\)V|java/security/SecureRandom\\..*"
              + "|java/util/concurrent/ThreadLocalRandom\\.current.*|java/util/UUID\\.randomUUID.*"
              + "|java/util/Collections\\.shuffle\\(Ljava/util/List;\\)V|java/util/random/RandomGenerator\\.(of|getDefault)\\(.*");

  private static final Pattern CLOCK =
      Pattern.compile(
          "java/lang/System\\.(nanoTime|currentTimeMillis).*|java/time/\\w+\\.now\\(.*|java/util/Date\\.<init>\\(\\)V|java/util/Calendar\\.getInstance.*");

  private static final Pattern CHANGE =
      Pattern.compile(
          "(add|put|remove|retain|replace|compute|merge|clear|set|sort|offer|poll|push|pop|append|insert|delete|flip|increment|decrement|accumulate|update|reset|getAnd|compareAnd)([A-Z]\\w*)?");

  private static final Pattern HASH_ORDER =
      Pattern.compile(
          "java/util/(concurrent/Concurrent|Identity)?Hash(Map|Set)\\.<init>.*|java/util/(Map|Set)\\.(of|ofEntries|copyOf)\\(.*"
              + "|java/util/stream/Collectors\\.(toMap|toSet|groupingBy)\\(.*|java/lang/(System\\.identityH|Enum\\.h|Object\\.h)ashCode.*");

  private RiskyCalls() {}

  /** What is wrong with a call, wherever it is made. */
  static Optional<String> faultOf(String owner, String name, String descriptor) {
    String method = owner + "." + name + descriptor;
    if (owner.equals("java/lang/Math") && INEXACT.contains(name)) {
      return Optional.of(
          "Math.%s may differ between processors; use StrictMath.%s".formatted(name, name));
    } else if (UNSEEDED.matcher(method).matches()) {
      return Optional.of(nameOf(owner, name) + USE_DICE);
    }
    return CLOCK.matcher(method).matches()
        ? Optional.of(
            nameOf(owner, name)
                + " reads the clock, which differs from run to run; count step() instead")
        : Optional.empty();
  }

  /** What may make the order of a loop differ from one JVM to the next. */
  static Optional<String> suspicionOf(String owner, String name, String descriptor) {
    return HASH_ORDER.matcher(owner + "." + name + descriptor).matches()
        ? Optional.of(
            nameOf(owner, name)
                + " goes by hash codes, and those of enums and plain objects differ between JVMs; iterate over an EnumMap, a TreeMap or a LinkedHashMap")
        : Optional.empty();
  }

  static boolean isGenerator(String owner) {
    return owner.matches("java/.*Random(Generator)?");
  }

  /** Which of a call's operands it changes, from 0; negative for none. */
  static int changedOperand(MethodInsnNode call) {
    if (call.getOpcode() == Opcodes.INVOKESTATIC) {
      String method = call.owner + "." + call.name;
      if (method.equals("java/lang/System.arraycopy")) {
        return 2;
      }
      return method.matches(
              "java/util/(Arrays|Collections)\\.(fill|sort|setAll|shuffle|reverse|swap|rotate|addAll)")
          ? 0
          : -1;
    }
    boolean isMutable =
        call.owner.startsWith("java/util/") || call.owner.startsWith("java/lang/StringBu");
    return isMutable && (CHANGE.matcher(call.name).matches() || isGenerator(call.owner)) ? 0 : -1;
  }

  private static String nameOf(String owner, String name) {
    String type = owner.substring(owner.lastIndexOf('/') + 1);
    return name.equals("<init>") ? "new " + type + "()" : type + "." + name + "()";
  }
}
