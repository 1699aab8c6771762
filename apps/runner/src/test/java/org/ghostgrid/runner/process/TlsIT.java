package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two processes, one of which reaches the other through a {@link Relay}. */
class TlsIT {
  private static final String MARK = "a-confidential-diagnosis";
  private static final String MODEL =
      """
      import org.ghostgrid.model.*;

      public class Clinic implements Model {
        public record Patient(String note) {}

        @Override
        public void define(Blueprint plan) {
          Species<Patient> patients = plan.species("patient", Patient.class, me -> new Patient("%s"));
          plan.stage("walk").each(patients, me -> me.moveBy(7, 1));
        }
      }
      """
          .formatted(MARK);

  @TempDir Path folder;
  private Lab lab;

  @BeforeEach
  void prepare() throws IOException {
    lab = new Lab(folder);
    lab.compile(MODEL, "classes");
    lab.config(
        "model = Clinic\nworld = 0 0 100 100\nworld.wrap = xy\npopulation.patient = 200\nsteps = 40\npeers = 2\ntimeout.silence = 10",
        2);
  }

  @AfterEach
  void end() throws InterruptedException {
    lab.close();
  }

  @Test
  void nothingReadablePassesAndTheDigestIsTheSame() throws Exception {
    List<String> digests = new ArrayList<>();
    for (String tls : List.of("off", "on")) {
      try (Relay relay = new Relay(lab.port(0), Relay.Fault.NONE, 0)) {
        for (Child peer : start(relay, tls)) {
          peer.ends(0);
          digests.add(peer.out().lines().findFirst().orElseThrow());
        }
        assertThat(relay.seen().contains(MARK.substring(0, 20)))
            .as("readable with %s", tls)
            .isEqualTo(tls.equals("off"));
      }
    }
    assertThat(digests).containsOnly(digests.get(0)).allMatch(line -> line.startsWith("digest "));
  }

  @ParameterizedTest
  @CsvSource({"CHANGE, 12", "REPLAY, 31", "DROP, 50"})
  void aSpoiltRecordEndsTheRunWithNoResult(Relay.Fault fault, int record) throws Exception {
    try (Relay relay = new Relay(lab.port(0), fault, record)) {
      List<Child> peers = start(relay, "on");
      assertThat(peers.get(0).ends(3)).contains("peer 1", "was changed on the way");
      assertThat(peers.get(1).ends(3)).contains("peer 0").doesNotContain("\tat ");
      assertThat(peers.get(0).out() + peers.get(1).out()).doesNotContain("digest");
      assertThat(folder.resolve("on/summary.json")).doesNotExist();
    }
  }

  private List<Child> start(Relay relay, String tls) throws IOException {
    String options = "--classpath=classes --set mesh.tls=%s --out %s".formatted(tls, tls);
    return List.of(
        lab.peer(0, options),
        lab.peer(1, options + " --set peer.0.host=127.0.0.1:" + relay.port()));
  }
}
