package org.ghostgrid.net;

/** This peer, as its handshakes and links all need it. */
record Local(
    MeshSettings settings, Terms terms, Timing timing, Mailbox mailbox, NetworkThread thread) {

  int self() {
    return settings.self();
  }

  String name() {
    return settings.name(self());
  }
}
