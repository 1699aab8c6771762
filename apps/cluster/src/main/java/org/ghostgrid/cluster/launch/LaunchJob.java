package org.ghostgrid.cluster.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.ghostgrid.net.PeerAddress;

/**
 * What is to be launched.
 *
 * @param arguments the config and its options, for every peer
 * @param declared the count of peers that these give, if it is not replaced
 * @param shared what every host must see
 * @param network the interface for peers to use; empty to choose
 * @param savedStep gives that of the newest checkpoint
 */
public record LaunchJob(
    List<String> arguments,
    OptionalInt declared,
    Path folder,
    List<Path> shared,
    String network,
    Supplier<OptionalLong> savedStep) {
  List<String> argumentsOf(int peer, int peers, PeerAddress address, boolean resume) {
    List<String> words = new ArrayList<>(List.of(LaunchedPeer.COMMAND));
    words.addAll(arguments);
    if (!declared.equals(OptionalInt.of(peers))) {
      words.add("--peers=" + peers);
    }
    words.add("--out=" + folder.toAbsolutePath());
    words.addAll(List.of("--id=" + peer, "--host=" + address.host(), "--port=" + address.port()));
    if (resume) {
      words.add("--resume");
    }
    return words;
  }
}
