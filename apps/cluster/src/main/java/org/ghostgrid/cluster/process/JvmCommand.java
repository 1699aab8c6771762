package org.ghostgrid.cluster.process;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ghostgrid.cluster.hosts.Shell;

/** The shell scripts that start this program on a host, which sees it at the same path. */
public final class JvmCommand {
  /** How the options for the JIT begin, which the ghostgrid script takes from its config folder. */
  public static final String JIT_OPTIONS = "-XX:(CompileCommandFile=|Tier|ProfileMaturity)";

  /** The script's last words when no Java could run the probe. */
  static final String NO_JAVA = "no usable Java: ";

  static final int NO_JAVA_STATUS = 78;

  /** Decided on the host, since the JVM warns where the kernel has none. */
  private static final String HUGE_PAGES =
      " $(grep 2>/dev/null -qF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled"
          + " && echo -XX:+UseTransparentHugePages) ";

  /**
   * Sites put these in every shell, to spare a front end. On the host they lose their options for
   * the heap, the collector and the cores, and keep those such as a proxy's.
   */
  private static final String WITHOUT_SITE_SIZES =
      "for v in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; do eval \"o=\\${$v-}\"; test -n"
          + " \"$o\" && export $v=\"$(printf %s \"$o\" | sed -E"
          + " 's/(^|[[:space:]])[^[:space:][:alnum:]]?-(Xm[xsn]|XX:("
          + ("(Max|Min|Initial)?(RAM|HeapSize|NewSize)|ActiveProc|." + JavaOptions.COLLECTORS)
          + "))[^[:space:]]*//g')\"; done; ";

  private final Class<?> main;
  private final Timeouts timeouts;
  private final JavaOptions options;

  public JvmCommand(Class<?> main, Timeouts timeouts, Map<String, String> environment) {
    this.main = main;
    this.timeouts = timeouts;
    options = new JavaOptions(environment.getOrDefault("JAVA_OPTS", ""));
  }

  public JavaOptions options() {
    return options;
  }

  public Timeouts timeouts() {
    return timeouts;
  }

  /** Those that this JVM was started with, and that begin as a pattern says. */
  public static List<String> ownOptions(String start) {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("(" + start + ").*"))
        .toList();
  }

  /** Runs a command of this program, with the share's cores and heap. */
  public String script(HostShare share, List<String> arguments) {
    List<String> command = new ArrayList<>();
    if (!options.namesCollector()) {
      // As in the ghostgrid script, which gives the reasons.
      command.addAll(List.of("-XX:+UseParallelGC", "-XX:GCTimeRatio=19", "-XX:NewRatio=9"));
    }
    if (share.cores() > 0) {
      command.add("-XX:ActiveProcessorCount=" + share.cores());
    }
    if (share.heapBytes() > 0 && !options.namesMaxHeap()) {
      // Rounded up, so as not to fall below an -Xms.
      command.add("-Xmx" + (((share.heapBytes() - 1) >> 20) + 1) + "m");
    }
    command.addAll(ownOptions(JIT_OPTIONS));
    // As in the jar's manifest, which a class path does not read.
    command.add("--add-opens=java.base/java.lang=ALL-UNNAMED");
    command.addAll(options.words());
    command.addAll(
        List.of(beat(), "-Dghostgrid.terminal=false", "-cp", classpath(), main.getName()));
    command.addAll(arguments);
    return preamble()
        + "exec "
        + Shell.quote(share.info().java())
        + HUGE_PAGES
        + Shell.join(command);
  }

  /** Runs a {@link ProcessRelay} for processes of a script. */
  public String relayScript(HostInfo host, String script) {
    List<String> arguments =
        List.of(timeouts.connect().toString(), timeouts.silence().toString(), script);
    return preamble()
        + "exec "
        + Shell.quote(host.java())
        + " "
        + small(ProcessRelay.class, arguments);
  }

  /**
   * Runs the {@link HostProbe} with the first Java that can: this one's, JAVA_HOME's or the PATH's.
   */
  String probeScript(List<String> arguments) {
    String jar = Shell.quote(entries().get(0));
    return preamble()
        + ("test -e " + jar + " || { echo it cannot see " + jar + ", which must be on a shared")
        + (" file system >&2; exit " + NO_JAVA_STATUS + "; }; ")
        + ("for j in " + Shell.quote(ownJava()) + " \"${JAVA_HOME:-/usr}/bin/java\" java; ")
        + ("do \"$j\" " + small(HostProbe.class, arguments) + " 2>/dev/null && exit; done; ")
        + ("echo "
            + NO_JAVA
            + "\"$(java -version 2>&1 | grep -v Picked | head -n 1)\" >&2; exit "
            + NO_JAVA_STATUS);
  }

  public static String ownJava() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  private String small(Class<?> program, List<String> arguments) {
    List<String> light =
        List.of(
            "-Xmx64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", beat(), "-cp", classpath());
    return Shell.join(light) + " " + program.getName() + " " + Shell.join(arguments);
  }

  /** Without a locale, which ssh need not pass on, Java cannot name a file outside ASCII. */
  private static String preamble() {
    boolean unicode = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    return ("echo " + LineProtocol.MARK + LineProtocol.REACHED + "; " + WITHOUT_SITE_SIZES)
        + ("cd " + Shell.quote(Path.of("").toAbsolutePath().toString()) + " 2>/dev/null; ")
        + (unicode ? "test \"$(locale charmap 2>&1)\" = UTF-8 || export LC_ALL=C.UTF-8; " : "");
  }

  private String beat() {
    return "-D" + LauncherConnection.BEAT_PROPERTY + "=" + ProcessGroup.beatMs(timeouts);
  }

  private static String classpath() {
    return String.join(File.pathSeparator, entries());
  }

  private static List<String> entries() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(entry -> Path.of(entry).toAbsolutePath().toString())
        .toList();
  }
}
