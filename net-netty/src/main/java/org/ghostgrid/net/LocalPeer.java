package org.ghostgrid.net;

/** This peer, as its handshakes and sessions all need it. */
record LocalPeer(
    MeshSettings settings,
    HandshakeTerms terms,
    MeshTiming timing,
    Mailbox mailbox,
    NetworkThread thread) {

  int self() {
    return settings.self();
  }

  String name() {
    return settings.name(self());
  }
}
