package org.ghostgrid.cluster.process;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.cluster.hosts.Shell;

/** The shell scripts that start this program on a host, which sees it at the same path. */
public final class JvmCommand {
  /** The script's last words when no Java could run the probe. */
  static final String NO_JAVA = "no usable Java: ";

  static final int NO_JAVA_STATUS = 78;

  private static final Pattern HEAP = Pattern.compile("-Xmx.*|-XX:Max(RAM|HeapSize).*");
  private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use.*GC");

  /** Decided on the host, since the JVM warns where the kernel has none. */
  private static final String HUGE_PAGES =
      " $(grep 2>/dev/null -qF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled"
          + " && echo -XX:+UseTransparentHugePages) ";

  private final Class<?> main;
  private final Timeouts timeouts;
  private final List<String> options;
  private final List<String> implied;

  public JvmCommand(Class<?> main, Timeouts timeouts, Map<String, String> environment) {
    this.main = main;
    this.timeouts = timeouts;
    options = words(environment, "JAVA_OPTS");
    implied = words(environment, "JAVA_OPTS", "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS");
  }

  public Timeouts timeouts() {
    return timeouts;
  }

  /** Runs a command of this program, with the share's cores and heap unless JAVA_OPTS says. */
  public String script(HostShare share, List<String> arguments) {
    List<String> command = new ArrayList<>();
    if (implied.stream().noneMatch(COLLECTOR.asMatchPredicate())) {
      command.add("-XX:+UseParallelGC");
    }
    if (share.cores() > 0) {
      command.add("-XX:ActiveProcessorCount=" + share.cores());
    }
    if (share.heapBytes() > 0 && implied.stream().noneMatch(HEAP.asMatchPredicate())) {
      command.add("-Xmx" + (share.heapBytes() >> 20) + "m");
    }
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-XX:(CompileCommandFile=|Tier4).*"))
        .forEach(command::add);
    command.addAll(options);
    command.addAll(
        List.of(beat(), "-Dghostgrid.terminal=false", "-cp", classpath(), main.getName()));
    command.addAll(arguments);
    return preamble()
        + "exec "
        + Shell.quote(share.info().java())
        + HUGE_PAGES
        + Shell.join(command);
  }

  /**
   * Runs the {@link HostProbe} with the first Java that can: this one's, JAVA_HOME's or the PATH's.
   */
  String probeScript(List<String> arguments) {
    List<String> rest =
        new ArrayList<>(List.of("-Xmx32m", beat(), "-cp", classpath(), HostProbe.class.getName()));
    rest.addAll(arguments);
    String jar = Shell.quote(entries().get(0));
    return preamble()
        + ("test -e " + jar + " || { echo it cannot see " + jar + ", which must be on a shared")
        + (" file system >&2; exit " + NO_JAVA_STATUS + "; }; ")
        + ("for j in " + Shell.quote(ownJava()) + " \"${JAVA_HOME:-/usr}/bin/java\" java; ")
        + ("do \"$j\" " + Shell.join(rest) + " 2>/dev/null && exit; done; ")
        + ("echo " + NO_JAVA + "\"$(java -version 2>&1 | head -n 1)\" >&2; exit " + NO_JAVA_STATUS);
  }

  public static String ownJava() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Without a locale, which ssh need not pass on, Java cannot name a file outside ASCII. */
  private static String preamble() {
    boolean unicode = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    return ("cd " + Shell.quote(Path.of("").toAbsolutePath().toString()) + " 2>/dev/null; ")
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

  private static List<String> words(Map<String, String> environment, String... variables) {
    return Stream.of(variables)
        .map(variable -> environment.getOrDefault(variable, ""))
        .flatMap(Pattern.compile("\\s+")::splitAsStream)
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
