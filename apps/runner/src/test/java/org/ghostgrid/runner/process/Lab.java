package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;

/** A working folder with its own home, and the processes started in it. Closing ends them all. */
final class Lab implements AutoCloseable {
  static final String JAR = System.getProperty("ghostgrid.jar");
  static final String LIGHT = "-Xmx192m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData";

  private final Path folder;
  private final List<Child> children = new ArrayList<>();
  private final List<Integer> ports = new ArrayList<>();

  Lab(Path folder) {
    this.folder = folder;
  }

  /** Writes the config that {@link #run} and {@link #peer} use, with a free port for each peer. */
  void config(String text, int peers) throws IOException {
    StringBuilder config = new StringBuilder(text).append("\ntimeout.connect = 500\n");
    // Below the ports that the system hands out, which a dialling peer could take first.
    int port = ThreadLocalRandom.current().nextInt(15_000, 30_000);
    ports.clear();
    while (ports.size() < peers) {
      if (isFree(++port)) {
        config.append("peer.%d.host = 127.0.0.1:%d\n".formatted(ports.size(), port));
        ports.add(port);
      }
    }
    Files.writeString(folder.resolve("c.properties"), config);
  }

  int port(int peer) {
    return ports.get(peer);
  }

  Child run(String options) throws IOException {
    return start(ghostgrid("home", "run c.properties " + options));
  }

  Child peer(int id, String options) throws IOException {
    return start(ghostgrid("home", "peer c.properties --id " + id + " " + options));
  }

  /** A command that starts more JVMs, which are as small and quick. Each word is one argument. */
  Child launcher(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("env", "JAVA_OPTS=" + LIGHT, "LC_ALL=C.UTF-8"));
    command.addAll(ghostgrid("home", arguments[0]));
    command.addAll(List.of(arguments).subList(1, arguments.length));
    return start(command);
  }

  /** A small and quick JVM, since there may be fifty. */
  List<String> ghostgrid(String home, String arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(LIGHT.split(" ")));
    command.addAll(List.of("-Duser.home=" + folder.resolve(home), "-jar", JAR));
    command.addAll(List.of(arguments.strip().split(" +")));
    return command;
  }

  Child start(List<String> command) throws IOException {
    Path out = Files.createTempFile(folder, "child", ".out");
    Path err = Files.createTempFile(folder, "child", ".err");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    Child child = new Child(process, out, err);
    children.add(child);
    return child;
  }

  /** Unpacks the release, so that its script is right in this folder. */
  void unpackArchive(Path into) throws Exception {
    String archive = System.getProperty("ghostgrid.archive");
    String to = Files.createDirectories(into).toString();
    start(List.of("tar", "-xzf", archive, "-C", to, "--strip-components=1")).ends(0);
  }

  /** Compiles a user's model against the jar alone, into a folder of classes. */
  void compile(String source, String classes) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve(source.replaceFirst("(?s).*?public class (\\w+).*", "$1.java")), source);
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                JAR,
                "-d",
                folder.resolve(classes).toString(),
                file.toString());
    assertThat(status).isZero();
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadlineNs = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.call()) {
      assertThat(deadlineNs - System.nanoTime()).as("time left to wait for %s", what).isPositive();
      Thread.sleep(20);
    }
  }

  @Override
  public void close() throws InterruptedException {
    children.forEach(child -> child.process().destroyForcibly());
    for (Child child : children) {
      child.process().waitFor(1, TimeUnit.MINUTES);
    }
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }
}
