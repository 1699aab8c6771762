package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a peer listens. What needs a second machine is in the runner's {@code PeerHostsIT}. */
class ListenerTest {
  private static final String ELSEWHERE = "203.0.113.7";

  @RegisterExtension final Cluster cluster = new Cluster();

  @ParameterizedTest
  @CsvSource({"127.0.0.1, 127.0.0.1", "debian, 127.0.1.1", "partly-here, 127.0.0.2"})
  void aPeerListensOnlyOnWhatItsHostStandsFor(String host, String address) {
    assertThat(bind(host).hosts()).containsExactly(address);
  }

  @ParameterizedTest
  @CsvSource({
    "elsewhere, 203.0.113.7 is not an address of this host",
    "203.0.113.7, that is not an address of this host",
    "unknown, does not resolve"
  })
  void aHostThatIsNotThisOneIsRefusedWithTheRemedy(String host, String cause) {
    RunFailure refusal = catchThrowableOfType(RunFailure.class, () -> bind(host));
    assertThat(refusal.blame()).isEqualTo(RunFailure.Blame.INPUT);
    assertThat(refusal).hasMessageContainingAll(host + ":0", cause, "--set peer.0.host=ADDRESS");
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.2", "127.0.0.3"})
  void aNameWithTwoAddressesIsReachedAtEither(String dialled) {
    Listener first = bind("two");
    Listener second = cluster.spareListener();
    List<PeerAddress> all =
        List.of(new PeerAddress(dialled, first.address().port()), second.address());
    Future<Transport> zero =
        cluster.start(first, cluster.settings(0, all, cluster.secret, Map.of()));
    Future<Transport> one =
        cluster.start(second, cluster.settings(1, all, cluster.secret, Map.of()));
    Cluster.assertLinked(Cluster.get(one), Cluster.get(zero));
  }

  @Test
  void aBusyPortOnOneAddressFreesTheOthers() {
    int port = cluster.own(Listener.bind(new PeerAddress("127.0.0.3", 0))).address().port();
    List<PeerAddress> all = List.of(new PeerAddress("two", port));
    assertThat(
            catchThrowableOfType(
                RunFailure.class, () -> Listener.bind(0, all, ListenerTest::resolve)))
        .hasMessageContaining("the port is in use");
    assertThat(cluster.own(Listener.bind(new PeerAddress("127.0.0.2", port))).hosts()).hasSize(1);
  }

  private Listener bind(String host) {
    List<PeerAddress> all = List.of(new PeerAddress(host, 0), new PeerAddress("debian", 7401));
    return cluster.own(Listener.bind(0, all, ListenerTest::resolve));
  }

  private static InetAddress[] resolve(String host) throws UnknownHostException {
    List<String> texts =
        switch (host) {
          case "debian" -> List.of("127.0.1.1");
          case "two" -> List.of("127.0.0.2", "127.0.0.3");
          case "partly-here" -> List.of(ELSEWHERE, "127.0.0.2");
          case "elsewhere" -> List.of(ELSEWHERE);
          case "unknown" -> throw new UnknownHostException(host);
          default -> List.of(host);
        };
    InetAddress[] found = new InetAddress[texts.size()];
    for (int index = 0; index < found.length; index++) {
      found[index] = InetAddress.getByName(texts.get(index));
    }
    return found;
  }
}
