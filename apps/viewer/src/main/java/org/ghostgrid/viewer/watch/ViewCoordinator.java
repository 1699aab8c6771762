package org.ghostgrid.viewer.watch;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.viewer.draw.PictureSpec;

/** Turns what the page and the recorder want into commands, and gathers the parts. */
final class ViewCoordinator {
  /** How many pictures may be unanswered. Only a slow peer under a loose clock leaves several. */
  private static final int MAX_OPEN = 4;

  /** A picture that was asked for, and who is to get it. */
  private record Pending(long due, PictureSpec spec, PaintQueue.Client client) {}

  private final Messenger messenger;
  private final ViewResources resources;
  private final ViewControls controls;
  private final boolean lockstep;
  private final Queue<Pending> open = new ArrayDeque<>();
  private final List<Queue<Input>> received;

  /** Whether the last word to the peers was to stay. They start so. */
  private boolean holding = true;

  private boolean askedForLast;
  private boolean ended;

  ViewCoordinator(PeerContext context, ViewResources resources) {
    this.resources = resources;
    messenger = context.messenger();
    controls = resources.controls();
    lockstep = !context.clock().leavesInFlight();
    received = Stream.<Queue<Input>>generate(ArrayDeque::new).limit(messenger.peers()).toList();
  }

  /** Called after each step, and again and again while this peer is held or idle. */
  void coordinate(long step, boolean held) {
    gather();
    // All have drawn at once, so the wait is short, and the picture is a step fresher for it.
    while (lockstep && !open.isEmpty() && open.element().due <= step) {
      int late =
          IntStream.range(0, messenger.peers())
              .filter(peer -> received.get(peer).isEmpty())
              .findFirst()
              .orElse(0);
      messenger.meter().excluding(() -> messenger.await(late, Messenger.PATIENCE_NS));
      gather();
    }
    long due = !lockstep ? 0 : held ? step : step + 1;
    FrameRecorder recorder = resources.recorder();
    if (recorder != null && open.size() < MAX_OPEN) {
      if (recorder.wants(lockstep ? due : Math.max(resources.row(), recorder.isNew() ? step : 0))) {
        draw(due, recorder.spec(), recorder);
      }
    }
    boolean paused = controls.isPaused();
    boolean still = held;
    if (paused != holding) {
      holding = paused;
      send(new ViewCommand(due, paused ? ViewCommand.Kind.PAUSE : ViewCommand.Kind.RESUME, null));
    } else if (held && holding && controls.takeStep()) {
      still = false;
      send(new ViewCommand(due, ViewCommand.Kind.STEP, null));
    } else if (open.size() < MAX_OPEN) {
      controls.takeRequest(holding).ifPresent(request -> draw(due, request.spec(), request));
    }
    controls.noteHeld(still && holding, step);
  }

  /** Called again and again at the end, until it has let the peers go. */
  void finish(long step) {
    if (!askedForLast) {
      askedForLast = true;
      FrameRecorder recorder = resources.recorder();
      if (recorder != null && recorder.wantsLast(step, lockstep)) {
        draw(0, recorder.spec(), recorder);
      }
      controls.lastRequest().ifPresent(request -> draw(0, request.spec(), request));
    }
    gather();
    if (open.isEmpty() && !ended) {
      ended = true;
      send(new ViewCommand(0, ViewCommand.Kind.END, null));
    }
  }

  private void draw(long due, PictureSpec spec, PaintQueue.Client client) {
    open.add(new Pending(due, spec, client));
    send(new ViewCommand(due, ViewCommand.Kind.DRAW, spec));
  }

  private void send(ViewCommand command) {
    Consumer<Output> body = out -> RecordCodec.encode(out, command);
    messenger
        .meter()
        .excluding(
            () -> {
              // The same way as the census, so that it is there before the step that it is due in
              // ends.
              if (lockstep) {
                messenger.broadcast(ViewCommand.TOPIC, false, body);
              } else {
                messenger.sendToAll(ViewCommand.TOPIC, false, body);
              }
            });
  }

  private void gather() {
    for (Packet packet : messenger.takeQueued(ViewCommand.REPLY)) {
      if (packet.flag()) {
        controls.release();
      } else {
        received.get(packet.from()).add(packet.body());
      }
    }
    while (!open.isEmpty() && received.stream().noneMatch(Queue::isEmpty)) {
      Pending pending = open.remove();
      List<Input> parts = received.stream().map(Queue::remove).toList();
      messenger
          .meter()
          .excluding(() -> resources.paintQueue().submit(pending.spec, parts, pending.client));
    }
  }
}
