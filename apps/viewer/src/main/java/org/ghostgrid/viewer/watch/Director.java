package org.ghostgrid.viewer.watch;

import com.esotericsoftware.kryo.io.Input;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.viewer.draw.Shot;

/** Turns what the page and the film want into orders, and gathers the sketches. */
final class Director {
  /** How many shots may be unanswered. Only a slow peer under a loose clock leaves several. */
  private static final int MAX_OPEN = 4;

  /** A shot that was ordered, and who is to get the picture. */
  private record Take(long due, Shot shot, Darkroom.Client client) {}

  private final Post post;
  private final Studio studio;
  private final Remote remote;
  private final boolean lockstep;
  private final Queue<Take> open = new ArrayDeque<>();
  private final List<Queue<Input>> sketches;

  /** Whether the last word to the peers was to stay. They start so. */
  private boolean holding = true;

  private boolean askedForLast;
  private boolean ended;

  Director(Node node, Studio studio) {
    this.studio = studio;
    post = node.post();
    remote = studio.remote();
    lockstep = !node.clock().leavesInFlight();
    sketches = Stream.<Queue<Input>>generate(ArrayDeque::new).limit(post.peers()).toList();
  }

  /** Called after each step, and again and again while this peer is held or idle. */
  void direct(long step, boolean held) {
    gather();
    // All have sketched at once, so the wait is short, and the picture is a step fresher for it.
    while (lockstep && !open.isEmpty() && open.element().due <= step) {
      int late =
          IntStream.range(0, post.peers())
              .filter(peer -> sketches.get(peer).isEmpty())
              .findFirst()
              .orElse(0);
      post.meter().aside(() -> post.await(late, Post.PATIENCE_NS));
      gather();
    }
    long due = !lockstep ? 0 : held ? step : step + 1;
    Film film = studio.film();
    if (film != null && open.size() < MAX_OPEN) {
      if (film.wants(lockstep ? due : Math.max(studio.row(), film.isNew() ? step : 0))) {
        draw(due, film.shot(), film);
      }
    }
    boolean paused = remote.isPaused();
    boolean still = held;
    if (paused != holding) {
      holding = paused;
      send(new Order(due, paused ? Order.Kind.PAUSE : Order.Kind.RESUME, null));
    } else if (held && holding && remote.takeStep()) {
      still = false;
      send(new Order(due, Order.Kind.STEP, null));
    } else if (open.size() < MAX_OPEN) {
      remote.takeWish(holding).ifPresent(wish -> draw(due, wish.shot(), wish));
    }
    remote.noteHeld(still && holding, step);
  }

  /** Called again and again at the end, until it has let the peers go. */
  void finish(long step) {
    if (!askedForLast) {
      askedForLast = true;
      Film film = studio.film();
      if (film != null && film.wantsLast(step, lockstep)) {
        draw(0, film.shot(), film);
      }
      remote.lastWish().ifPresent(wish -> draw(0, wish.shot(), wish));
    }
    gather();
    if (open.isEmpty() && !ended) {
      ended = true;
      send(new Order(0, Order.Kind.END, null));
    }
  }

  private void draw(long due, Shot shot, Darkroom.Client client) {
    open.add(new Take(due, shot, client));
    send(new Order(due, Order.Kind.DRAW, shot));
  }

  private void send(Order order) {
    post.meter()
        .aside(
            () -> IntStream.range(0, post.peers()).forEach(peer -> post.send(peer, order.draft())));
  }

  private void gather() {
    for (Letter letter : post.takeFiled(Order.REPLY)) {
      if (letter.flag()) {
        remote.release();
      } else {
        sketches.get(letter.from()).add(letter.body());
      }
    }
    while (!open.isEmpty() && sketches.stream().noneMatch(Queue::isEmpty)) {
      Take take = open.remove();
      List<Input> parts = sketches.stream().map(Queue::remove).toList();
      post.meter().aside(() -> studio.darkroom().develop(take.shot, parts, take.client));
    }
  }
}
