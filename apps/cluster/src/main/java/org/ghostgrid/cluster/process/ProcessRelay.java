package org.ghostgrid.cluster.process;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.hosts.LaunchMethod;

/**
 * A small program that starts and watches many processes on its host, over one line to the
 * launcher. Each ssh or srun holds ports and memory on the launcher's host.
 *
 * <pre>
 * relay                   launcher
 *   ready           ----&gt;
 *                   &lt;----   start ID | send ID WORDS | disconnect ID
 *   said ID WORDS   ----&gt;   with its being gone
 * </pre>
 */
public final class ProcessRelay {
  public static final String READY = "ready";
  public static final String START = "start";
  public static final String SEND = "send";
  public static final String DISCONNECT = "disconnect";
  public static final String SAID = "said";

  private final ProcessGroup group;
  private final LauncherConnection launcher;
  private final Map<String, RemoteProcess> byId = new HashMap<>();
  private final Map<RemoteProcess, String> ids = new HashMap<>();

  private ProcessRelay(Timeouts timeouts) {
    group = new ProcessGroup(timeouts);
    launcher = LauncherConnection.attach(group::close);
  }

  /** Takes the timeouts to connect and of silence, and the script of the processes. */
  public static void main(String[] args) {
    ProcessRelay relay =
        new ProcessRelay(
            new Timeouts(Duration.parse(args[0]), Duration.parse(args[1]), Duration.ZERO));
    LineProtocol.daemon("orders", () -> relay.launcher.serve(() -> relay.takeOrders(args[2])));
    relay.launcher.serve(relay::report);
  }

  private void takeOrders(String script) {
    launcher.send(List.of(READY));
    while (true) {
      obey(launcher.receive(), script);
    }
  }

  private synchronized void obey(List<String> order, String script) {
    String id = order.get(1);
    RemoteProcess process = byId.get(id);
    if (order.get(0).equals(START)) {
      process = group.start(LaunchMethod.LOCAL.command(Host.HERE, script), System.err::println);
      byId.put(id, process);
      ids.put(process, id);
    } else if (process != null && order.get(0).equals(SEND)) {
      process.send(order.subList(2, order.size()));
    } else if (process != null) {
      process.disconnect();
    }
  }

  private void report() {
    while (true) {
      group.poll().ifPresent(this::passOn);
    }
  }

  private synchronized void passOn(ProcessGroup.Event event) {
    List<String> words = new ArrayList<>(List.of(SAID, ids.getOrDefault(event.from(), "")));
    words.addAll(event.words());
    if (event.is(ProcessGroup.GONE)) {
      byId.remove(ids.remove(event.from()));
      // One that is frozen would keep its share of the memory.
      event.from().kill();
    }
    launcher.send(words);
  }
}
