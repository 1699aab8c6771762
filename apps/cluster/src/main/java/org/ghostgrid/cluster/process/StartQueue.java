package org.ghostgrid.cluster.process;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Starts processes a few at a time, and again if they are turned away. By default sshd drops
 * callers while ten are logging in, and a jump host counts those for all hosts.
 */
final class StartQueue {
  private static final int MAX_UNREACHED = 8;
  private static final int MAX_TRIES = 6;
  private static final long FIRST_PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(100);

  /** After this a dead host no longer holds up the others. */
  private static final long LOGIN_NS = TimeUnit.SECONDS.toNanos(5);

  /** What another try would only meet again; many refused logins can get a user banned. */
  private static final Pattern LASTING =
      Pattern.compile("denied|Host key|resolve|No route|timed out|unreachable|Invalid|option");

  private final Consumer<RemoteProcess> starter;

  /** With the time at which each is due. */
  private final Map<RemoteProcess, Long> waiting = new LinkedHashMap<>();

  /** With the time at which each was started. */
  private final Map<RemoteProcess, Long> unreached = new HashMap<>();

  private int room = MAX_UNREACHED;

  StartQueue(Consumer<RemoteProcess> starter) {
    this.starter = starter;
  }

  synchronized void add(RemoteProcess remote) {
    waiting.put(remote, System.nanoTime());
    startDue();
  }

  synchronized void startDue() {
    long nowNs = System.nanoTime();
    unreached.values().removeIf(startNs -> nowNs - startNs > LOGIN_NS);
    List<RemoteProcess> due =
        waiting.entrySet().stream()
            .filter(entry -> nowNs - entry.getValue() >= 0)
            .limit(Math.max(0, room - unreached.size()))
            .map(Map.Entry::getKey)
            .toList();
    for (RemoteProcess remote : due) {
      waiting.remove(remote);
      unreached.put(remote, nowNs);
      starter.accept(remote);
    }
  }

  synchronized void noteReached(RemoteProcess remote) {
    unreached.remove(remote);
    room = Math.min(MAX_UNREACHED, room + 1);
  }

  /** Takes back one that has ended without reaching its host, unless that is to be final. */
  synchronized boolean retries(RemoteProcess remote) {
    unreached.remove(remote);
    if (remote.tries() >= MAX_TRIES || LASTING.matcher(remote.lastLine()).find()) {
      return false;
    }
    room = Math.max(1, room / 2);
    waiting.put(remote, System.nanoTime() + (FIRST_PAUSE_NS << (remote.tries() - 1)));
    return true;
  }

  synchronized void clear() {
    waiting.clear();
  }
}
