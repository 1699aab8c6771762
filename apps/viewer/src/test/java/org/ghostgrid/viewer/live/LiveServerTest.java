package org.ghostgrid.viewer.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.viewer.page.RunHistory;
import org.ghostgrid.viewer.watch.ViewControls;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiveServerTest {
  private final ViewControls controls = new ViewControls(false, System::nanoTime);
  private final LiveRoutes routes =
      new LiveRoutes(
          new LiveRoutes.About(
              "ants", 10, 2, new Rect(0, 0, 1, 1), List.of("ant"), List.of(), false, List.of()),
          controls,
          new RunHistory(List.of("ant"), 2));
  private LiveServer server;

  @BeforeEach
  void start() throws IOException {
    server = new LiveServer(routes, 0);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getByName("127.0.0.1"), server.port());
    socket.setSoTimeout(60_000);
    return socket;
  }

  /** ROOT stands for the secret path, and a bar parts headers. */
  private String ask(String call, String headers) throws IOException {
    String request =
        call.replace("ROOT", routes.root()) + " HTTP/1.1|" + headers + "|Connection: close||";
    try (Socket socket = connect()) {
      socket.getOutputStream().write(request.replace("|", "\r\n").getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Host: 127.0.0.1:7000",
        "Host: LocalHost:9000|Origin: http://localhost:9000",
        "Host: [::1]:80"
      })
  void itsOwnPageMaySteerThroughAnyTunnel(String headers) throws IOException {
    assertThat(ask("POST ROOTpause", headers))
        .startsWith("HTTP/1.1 200")
        .contains("\"paused\":true");
    assertThat(controls.isPaused()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Host: other.example",
        "Host: localhost.other.example:80",
        "Host: 127.0.0.1.other.example",
        "Host: localhost|Host: other.example",
        "Accept: */*",
        "Host: localhost:7000|Origin: http://other.example",
        "Host: localhost:7000|Origin: http://localhost:7001",
        "Host: localhost:7000|Origin: null"
      })
  void otherSitesCanNeitherReadNorSteer(String headers) throws IOException {
    for (String call : List.of("GET ROOT", "GET ROOTstatus", "POST ROOTpause")) {
      assertThat(ask(call, headers))
          .matches("(?s)HTTP/1.1 40[03].*")
          .doesNotContain("ants", "paused");
    }
    assertThat(controls.isPaused()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "GET /; 404; whole address",
        "POST /00000000000000000000000000000000/pause; 404; whole address",
        "GET ROOTpause; 404; no such page",
        "GET ROOT../pom.xml; 404; no such page",
        "GET ROOTpicture; 400; area needs 4 numbers",
        "GET ROOTpicture?area=0,0,1,1&size=9999,10; 400; 1 to 4096 pixels",
        "GET ROOTpicture?area=0,0,0,1&size=10,10; 400; finite area",
        "GET ROOTpicture?area=0,0,NaN,1&size=10,10; 400; bad request",
        "GET ROOTpicture?area=0,0,1,1&size=10,10&peer=2; 400; out of range",
        "GET ROOTpicture?area=%zz; 400; bad request"
      })
  void aBadRequestIsToldWhy(String call, int status, String why) throws IOException {
    assertThat(ask(call, "Host: localhost")).startsWith("HTTP/1.1 " + status).contains(why);
    assertThat(controls.isPaused()).isFalse();
  }

  @Test
  void silentConnectionsDoNotLockAPageOut() throws IOException {
    List<Socket> silent = new ArrayList<>();
    try {
      while (silent.size() < 100) {
        silent.add(connect());
      }
      assertThat(ask("GET ROOT", "Host: localhost"))
          .contains("200 OK", "X-Frame-Options: DENY", "\"ants\"");
      assertThat(silent.get(0).getInputStream().read()).isEqualTo(-1);
    } finally {
      for (Socket socket : silent) {
        socket.close();
      }
    }
  }

  @Test
  void aPortThatIsTakenGivesWayToAFreeOne() throws IOException {
    try (LiveServer second = new LiveServer(routes, server.port())) {
      assertThat(second.port()).isNotEqualTo(server.port());
      assertThat(second.address()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
    }
  }
}
