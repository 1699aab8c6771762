package org.ghostgrid.runner.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Looking at a run, and steering it, change nothing. */
class WatchedRunTest {
  private static final String HERD =
      "model=prey-predator; world=0 0 60 60; population.wolf=20; population.sheep=200; population.grass=1000; peers=3; ";
  private static final String WHOLE = "area=0,0,60,60&size=200,200";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        HERD + "balance.every=3",
        HERD + "distribution=agents; checkpoint.every=4",
        "model=grid-predation; world=0 0 60 60; population.sheep=300; population.wolf=50; peers=2",
        "model=city-sir; world=0 0 60 60; population.city=200; peers=3",
        "model=code-hosting; population.user=200; population.repository=300; peers=3"
      })
  void aWatchedPausedAndZoomedRunGivesTheSameDigest(String scenario) throws Exception {
    String keys = scenario + "; steps=20; output.frames=3; output.frames.pixels=100";
    try (Watched run = new Watched(folder, keys)) {
      for (int step = 0; step < 8; step++) {
        assertThat(run.held()).isEqualTo(step);
        assertThat(run.picture(WHOLE + "&byPeer&pick=30,30,20").step()).isEqualTo(step);
        assertThat(run.picture("area=0,0,0.7,0.7&size=90,90&peer=1").step()).isEqualTo(step);
        run.post("step");
      }
      assertThat(run.finish().digest()).isEqualTo(Watched.unwatched(keys).run().digest());
    }
  }

  @Test
  void soDoesOneThatIsCaughtOnTheMove() throws Exception {
    try (Watched run = new Watched(folder, HERD + "steps=1000000")) {
      long step = 0;
      for (int round = 0; round < 5; round++) {
        run.post("resume");
        run.picture("area=10,10,20,20&size=100,100");
        run.post("pause");
        assertThat(run.held()).isGreaterThan(step);
        step = run.held();
      }
      // The run is endless, so its state is compared by way of a picture and the series.
      String keys = HERD + "peers=1; steps=" + step;
      Watched.unwatched(keys).outputTo(folder.resolve("alone")).run();
      assertThat(folder.resolve("series.csv"))
          .hasSameTextualContentAs(folder.resolve("alone/series.csv"));
      byte[] frame =
          Files.readAllBytes(folder.resolve("alone/frames/step-%07d.png".formatted(step)));
      Seen seen = run.picture("area=0,0,60,60&size=800,800");
      assertThat(seen.image().getRGB(0, 0, 800, 800, null, 0, 800))
          .isEqualTo(
              ImageIO.read(new ByteArrayInputStream(frame)).getRGB(0, 0, 800, 800, null, 0, 800));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"clock=window; clock.window=1", "clock=none", "clock=none; checkpoint.every=7"})
  void aLooseRunCanBePausedSteppedAndDrawn(String clock) throws Exception {
    // Peer 0 has no agents, so it runs ahead, and has to direct while it waits or has finished.
    String keys =
        Watched.DOTS
            + "peer.0.slice=0 0 50 100; peer.1.slice=50 0 100 100; peer.1.population.dot=5000; steps=1000000; "
            + clock;
    try (Watched run = new Watched(folder, keys)) {
      long step = 0;
      for (int round = 0; round < 3; round++) {
        long before = step;
        run.post("resume");
        Watched.await("steps", () -> run.picture(WHOLE).step() > before + 3);
        run.post("pause");
        run.held();
        run.post("step");
        run.held();
        step = run.picture(WHOLE).step();
        assertThat(run.picture(WHOLE).step()).isLessThanOrEqualTo(step + 1);
      }
    }
  }

  @Test
  void aLooseRunThatWasPausedEndsWithItsLastFrame() throws Exception {
    try (Watched run = new Watched(folder, HERD + "steps=30; clock=window; clock.window=2")) {
      run.post("step");
      run.picture(WHOLE);

      assertThat(run.finish().steps()).isEqualTo(30);
      assertThat(folder.resolve("frames/step-0000030.png")).isNotEmptyFile();
    }
  }

  @Test
  void aPauseIsNeitherAStuckStepNorSteppingTime() throws Exception {
    String keys =
        Watched.DOTS + "population.dot=10; peers=2; steps=3; timeout.step=2; output.frames=none";
    try (Watched run = new Watched(folder, keys)) {
      run.held();
      run.post("step");
      assertThat(run.held()).isOne();
      Thread.sleep(4500);

      assertThat(run.finish().stepSeconds()).isLessThan(4.5);
    }
  }

  @Test
  void aBrowserThatAsksAndNeverReadsHoldsNothingUp() throws Exception {
    String keys = HERD + "steps=50";
    List<Socket> stalled = new ArrayList<>();
    try (Watched run = new Watched(folder, keys)) {
      URI address = run.address();
      for (String path : List.of("", "picture?area=0,0,60,60&size=1500,1500", "status?curves")) {
        Socket socket = new Socket();
        stalled.add(socket);
        socket.setReceiveBufferSize(1024);
        socket.connect(new InetSocketAddress(address.getHost(), address.getPort()));
        String request = "GET " + address.getPath() + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n";
        socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
        Watched.await("the start of a reply", () -> socket.getInputStream().available() > 0);
      }

      assertThat(run.finish().digest()).isEqualTo(Watched.unwatched(keys).run().digest());
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }
}
