package org.ghostgrid.core.inspect;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The methods of Java that a reproducible model must do without, wherever it calls them. */
final class RiskyCalls {
  static final String PARALLEL =
      "a parallel stream takes its elements in an order that differs from run to run; use stream(), since the engine already uses the cores";

  private static final Set<String> INEXACT =
      Set.of(
          "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp",
          "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot");

  private static final Pattern UNSEEDED =
      Pattern.compile(
          "lang/(Strict)?Math\\.random.*|util/(Splittable)?Random\\.<init>\\(\\)V|security/SecureRandom\\.(<init>|getInstance).*"
              + "|util/concurrent/ThreadLocalRandom\\.current.*|util/UUID\\.randomUUID.*"
              + "|util/Collections\\.shuffle\\(Ljava/util/List;\\)V|util/random/RandomGenerator[\\w$]*\\.(of|getDefault|create)\\((Ljava/lang/String;)?\\)Ljava/util/random/RandomGenerator[;$].*");

  private static final Pattern CLOCK =
      Pattern.compile(
          "lang/System\\.(nanoTime|currentTimeMillis).*|time/\\w+\\.now\\(.*|time/(Clock|InstantSource)\\.(system|tick).*"
              + "|util/(Date|GregorianCalendar)\\.<init>\\(\\)V|util/Calendar\\.getInstance.*");

  private static final Pattern EXIT =
      Pattern.compile("lang/(System\\.exit|Runtime\\.(exit|halt))\\(.*");

  private static final Pattern IN_PARALLEL = Pattern.compile("util/.*\\.parallel(Stream)?\\(.*");

  private RiskyCalls() {}

  /** What is wrong with a call, and what to write instead. */
  static Optional<String> faultOf(String owner, String name, String descriptor) {
    if (!owner.startsWith("java/")) {
      return Optional.empty();
    }
    String method = owner.substring("java/".length()) + "." + name + descriptor;
    String type = ModelClasses.simpleName(owner);
    String call = name.equals("<init>") ? "new " + type + "()" : type + "." + name + "()";
    String fault = null;
    if (owner.equals("java/lang/Math") && INEXACT.contains(name)) {
      fault = "Math." + name + " may differ between processors; use StrictMath." + name;
    } else if (UNSEEDED.matcher(method).matches()) {
      String remedy =
          name.equals("shuffle")
              ? "give it a generator, such as new Random(dice().below(1 << 30))"
              : "draw from dice() instead";
      fault = call + " differs from run to run; " + remedy;
    } else if (CLOCK.matcher(method).matches()) {
      fault = call + " reads the clock, which differs from run to run; count step() instead";
    } else if (EXIT.matcher(method).matches()) {
      fault =
          call
              + " ends the process, and the results are lost; end the run with stopWhen(), or throw an exception";
    } else if (IN_PARALLEL.matcher(method).matches()) {
      fault = PARALLEL;
    } else if (method.startsWith("lang/System.identityHashCode")) {
      fault = call + " differs from run to run; use an agent's id(), or an enum's ordinal()";
    }
    return Optional.ofNullable(fault);
  }
}
