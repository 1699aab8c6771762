package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model from outside the jar on real processes, and all that can go wrong around it. */
class UserModelIT {
  private static final String CONFIG =
      "model = lab.Walkers\nworld = 0 0 30 30\npopulation.walker = 50\nsteps = 10\n";
  private static final String OPTIONS = "--classpath classes --out o ";

  @TempDir Path folder;
  private Lab lab;
  private String source;

  @BeforeEach
  void compile() throws IOException {
    lab = new Lab(folder);
    source = Files.readString(Path.of("src/test/resources/user/Walkers.java"));
    lab.compile(source, "classes");
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    lab.close();
  }

  @Test
  void runsFromAFolderByClassAndFromAJarByName() throws Exception {
    lab.config(CONFIG, 2);
    Child byClass = lab.run("--classpath classes");
    String digest = byClass.digest();
    Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
    Files.writeString(services.resolve("org.ghostgrid.model.Model"), "lab.Walkers\n");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", folder + "/lab.jar", "-C", folder + "/classes", ".");

    assertThat(lab.run("--classpath lab.jar --set model=walkers").digest()).isEqualTo(digest);
    assertThat(byClass.out()).contains("results in out/Walkers-");
    assertThat(folder.resolve("out").toFile().list()).hasSize(2);
    assertThat(lab.run("").ends(2)).contains("unknown model", "--classpath");
    assertThat(lab.run("--classpath classes/lab").ends(2))
        .contains("found no lab/Walkers.class in classes/lab");
  }

  @Test
  void aModelGetsTheLibrariesThatItBringsAndOtherwiseTheBundledOnes() throws Exception {
    lab.config(CONFIG.replace("Walkers", "Borrower"), 2);
    lab.compile(Files.readString(Path.of("src/test/resources/user/Borrower.java")), "classes");
    StringBuilder older = new StringBuilder("--classpath classes");
    for (File jar : new File("target/older-libraries").listFiles()) {
      older
          .append(" --classpath ")
          .append(Files.copy(jar.toPath(), folder.resolve(jar.getName())).getFileName());
    }
    Child bundled = lab.run("--classpath classes");
    Child own = lab.run(older.toString());

    assertThat(own.digest()).isEqualTo(bundled.digest());
    assertThat(bundled.out().lines().filter(line -> line.startsWith("from ")))
        .isNotEmpty()
        .allMatch(line -> line.endsWith("ghostgrid.jar"));
    assertThat(own.out())
        .contains("kryo-4", "jackson-core-2.15", "netty-buffer-4.1", "jts-core-1.19")
        .doesNotContain("ghostgrid.jar");
  }

  @Test
  void aThrowStopsEveryPeer() throws Exception {
    assertFaultStopsEveryPeer("throw-at", "tripped", 21);
  }

  @Tag("cluster")
  @Test
  void aMoveToNanStopsEveryPeer() throws Exception {
    assertFaultStopsEveryPeer("nan-at", "NaN", 26);
  }

  private void assertFaultStopsEveryPeer(String parameter, String cause, int line)
      throws Exception {
    for (Child peer : startThree("--set param." + parameter + "=3")) {
      assertThat(peer.ends(1))
          .contains("step 3", "stroll", "walker 7", cause, "Walkers.java:" + line);
    }
    assertRowsAreWhole();
    assertThat(folder.resolve("o/summary.json")).doesNotExist();
  }

  @Test
  void aKilledPeerStopsTheRest() throws Exception {
    assertKillStopsTheRest(2);
  }

  @Tag("cluster")
  @Test
  void soDoesAKilledPeerZero() throws Exception {
    assertKillStopsTheRest(0);
  }

  private void assertKillStopsTheRest(int victim) throws Exception {
    List<Child> peers = startThree("--steps 1e9");
    awaitRows(20);
    peers.remove(victim).process().destroyForcibly();
    for (Child peer : peers) {
      assertThat(peer.ends(3, 10)).contains("peer " + victim + " (127.0.0.1:" + lab.port(victim));
    }
    assertRowsAreWhole();
  }

  @Tag("cluster")
  @Test
  void aFrozenPeerStopsTheRest() throws Exception {
    List<Child> peers = startThree("--steps 1e9 --set timeout.silence=4");
    awaitRows(20);
    peers.remove(1).freeze();
    for (Child peer : peers) {
      // The two seconds more are for a busy machine to end a JVM.
      assertThat(peer.ends(3, 4 + 2)).contains("peer 1 (127.0.0.1:" + lab.port(1));
    }
    assertRowsAreWhole();
  }

  @Test
  void aFullDiskIsAClearErrorAndLeavesWholeRows() throws Exception {
    lab.config(CONFIG, 2);
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 16 && exec \"$@\"", "sh"));
    command.addAll(lab.ghostgrid("home", "run c.properties --steps 1e9 " + OPTIONS));
    assertThat(lab.start(command).ends(3)).contains("cannot write o/peers.csv");
    assertRowsAreWhole();
  }

  @Tag("cluster")
  @Test
  void strayBytesChangeNothing() throws Exception {
    lab.config(CONFIG, 2);
    String digest = lab.run("--classpath classes").digest();
    Path hold = Files.createFile(folder.resolve("hold"));
    Child first = lab.peer(0, OPTIONS);
    Lab.await("peer 0 to listen", () -> sendNoise(lab.port(0)));
    Child second = lab.peer(1, OPTIONS);
    awaitRows(5);
    assertThat(sendNoise(lab.port(0))).isTrue();
    assertThat(sendNoise(lab.port(1))).isTrue();
    Files.delete(hold);
    assertThat(List.of(first.digest(), second.digest())).containsOnly(digest);
  }

  @Test
  void anotherConfigModelOrAgentsFileIsRefused() throws Exception {
    lab.config(CONFIG, 2);
    lab.compile(source.replace("gaussian()", "uniform()"), "edited");
    Files.writeString(folder.resolve("a.csv"), "x,y,name\n1,1,a\n");
    Files.writeString(folder.resolve("b.csv"), "x,y,name\n1,1,b\n");
    Child first = lab.peer(0, OPTIONS + "--set agents.file=a.csv --threads 1");
    Child second = lab.peer(1, "--classpath edited --seed 2 --set agents.file=b.csv --threads 2");
    for (Child peer : List.of(first, second)) {
      assertThat(peer.ends(3))
          .contains("seed:", "content of agents.file", "compiled code")
          .doesNotContain("threads");
    }
    assertThat(folder.resolve("o")).doesNotExist();
  }

  @Tag("cluster")
  @Test
  void anotherSecretIsRefused() throws Exception {
    lab.config(CONFIG, 2);
    Child first = lab.peer(0, OPTIONS);
    Child stranger = lab.start(lab.ghostgrid("elsewhere", "peer c.properties --id 1 " + OPTIONS));
    assertThat(stranger.ends(3)).contains("secret", "elsewhere/.ghostgrid/secret");
    assertThat(lab.peer(1, OPTIONS).digest()).isEqualTo(first.digest());
  }

  private List<Child> startThree(String options) throws IOException {
    lab.config(CONFIG, 3);
    List<Child> peers = new ArrayList<>();
    for (int id = 0; id < 3; id++) {
      peers.add(lab.peer(id, OPTIONS + options));
    }
    return peers;
  }

  private void awaitRows(int count) throws Exception {
    Path series = folder.resolve("o/series.csv");
    Lab.await(
        count + " rows", () -> Files.exists(series) && Files.readAllLines(series).size() > count);
  }

  private void assertRowsAreWhole() throws IOException {
    for (String name : List.of("o/series.csv", "o/peers.csv")) {
      String text = Files.readString(folder.resolve(name));
      assertThat(text).endsWith("\n");
      assertThat(text.lines().map(row -> row.split(",").length).distinct()).hasSize(1);
      assertThat(text.lines()).hasSizeGreaterThan(2);
    }
  }

  private static boolean sendNoise(int port) {
    byte[] noise = new byte[1000];
    new Random(port).nextBytes(noise);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write(noise);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
