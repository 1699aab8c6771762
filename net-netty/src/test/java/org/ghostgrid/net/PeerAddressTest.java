package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeerAddressTest {
  @ParameterizedTest
  @CsvSource({
    "2001:DB8:0:0:0:0:0:1, 2001:db8::1",
    "[2001:0db8::0001], 2001:db8::1",
    "2001:db8:0:0:1:0:0:1, 2001:db8::1:0:0:1",
    "1:0:0:2:0:0:0:3, 1:0:0:2::3",
    "10:0:1:1:1:1:1:0, 10:0:1:1:1:1:1:0",
    "fd00:0:0:0:0:0:0:0, fd00::",
    "fe80:0::1%no-such, fe80::1%no-such",
    "::ffff:127.0.0.1, 127.0.0.1",
    "::0.0.0.1, ::1",
    "not:an:address, not:an:address",
    "m1, m1"
  })
  void anAddressHasOneSpelling(String given, String canonical) {
    assertThat(new PeerAddress(given, 1).host()).isEqualTo(canonical);
  }
}
