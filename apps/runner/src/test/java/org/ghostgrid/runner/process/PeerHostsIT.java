package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Peers that are started by hand, on hosts with networks of their own. */
@Tag("cluster")
class PeerHostsIT {
  @TempDir Path home;
  private Scene scene;
  private Testbed bed;

  @BeforeEach
  void bringUp() throws Exception {
    scene =
        new Scene(
            home, "steps = 10\npeers = 3\npeer.0.host = h1\npeer.1.host = h1\npeer.2.host = h2");
    bed = new Testbed(home, "ssh", "sshd");
    bed.admin("on", "h1", "ip", "address", "add", "10.88.0.1/24", "dev", "eth0");
  }

  @AfterEach
  void tearDown() throws Exception {
    if (bed != null) {
      bed.close();
    }
  }

  @Test
  void aPeerListensOnTheAddressOfItsNameAlone() throws Exception {
    assertRunsListeningOn("10.77.0.1:7400");
  }

  @Test
  void aNameThatMeansLoopbackAtHomeIsReachedFromThereAndElsewhere() throws Exception {
    resolveOnH1("127.0.1.1 h1\n10.77.0.2 h2\n");
    assertRunsListeningOn("127.0.1.1:7400", "10.77.0.1:7400");
  }

  @Test
  void anAddressThatCannotBeToldIsRefusedUnlessThereIsOnlyOne() throws Exception {
    resolveOnH1("127.0.1.1 h1\n");
    assertThat(peer("h1", 0).ends(2))
        .contains("cannot listen on h1:7400", "loopback", "--set peer.0.host=ADDRESS:7400");
    bed.admin("on", "h1", "ip", "address", "delete", "10.88.0.1/24", "dev", "eth0");
    assertRunsListeningOn("127.0.1.1:7400", "10.77.0.1:7400");
  }

  @Test
  void aPeerThatIsKnownByAnotherAddressIsToldItsOwn() throws Exception {
    resolveOnH1("10.99.0.1 h1\n");
    assertThat(peer("h1", 0).ends(2)).contains("10.99.0.1 is not an address of this host");
    String[] own = {"--set=peer.0.host=10.77.0.1:7400", "--set=peer.1.host=10.77.0.1:7401"};
    Child first = peer("h1", 0, own);
    peer("h1", 1, own);
    peer("h2", 2);
    scene.assertUnbroken(first, "o");
  }

  private void assertRunsListeningOn(String... addresses) throws Exception {
    Child first = peer("h1", 0);
    Lab.await("the port", () -> first.err().contains("waiting") || !first.process().isAlive());
    // Java shows an IPv4 address as one that is mapped into IPv6.
    assertThat(bed.admin("on", "h1", "ss", "-Hltn", "sport = 7400").lines())
        .as(first.err())
        .map(line -> line.split(" +", -1)[3].replaceAll("\\[::ffff:|]", ""))
        .containsExactlyInAnyOrder(addresses);
    peer("h1", 1);
    peer("h2", 2);
    scene.assertUnbroken(first, "o");
  }

  private void resolveOnH1(String lines) throws Exception {
    Files.writeString(home.resolve("names"), "127.0.0.1 localhost\n" + lines);
    bed.admin("on", "h1", "mount", "--bind", "/home/alice/names", "/etc/hosts");
  }

  private Child peer(String host, int id, String... options) throws IOException {
    List<String> command = new ArrayList<>(List.of("ssh", host, "JAVA_OPTS='" + Lab.LIGHT + "'"));
    command.addAll(List.of("./ghostgrid", "peer", Scene.CONFIG, Scene.CLASSES, "--id=" + id));
    command.add("--out=o");
    command.addAll(List.of(options));
    return bed.user(command.toArray(String[]::new));
  }
}
