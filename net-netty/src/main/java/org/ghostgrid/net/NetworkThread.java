package org.ghostgrid.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One peer's Netty event loop. */
@SuppressWarnings("FutureReturnValueIgnored") // Tasks report their own trouble through onCrash.
final class NetworkThread {
  private static final long STOP_TIMEOUT_S = 5;

  static {
    // Netty reads these once, when its classes load. A value that the user has set stands.
    // It wants a hardware address only to label channels, and warns on a host that has none.
    System.getProperties().putIfAbsent("io.netty.machineId", "02:00:00:00:00:01");
    if (Runtime.version().feature() >= 24) {
      // From this version on the JVM warns about the first use of sun.misc.Unsafe.
      System.getProperties().putIfAbsent("io.netty.noUnsafe", "true");
    }
  }

  private final SingleThreadIoEventLoop loop;
  private final Consumer<Throwable> onCrash;
  private volatile boolean stopping;
  private volatile boolean dead;

  /**
   * Makes the loop; its thread starts with the first task.
   *
   * @param onCrash is given what a task has thrown
   * @param onDeath runs if an error inside Netty ends the thread
   */
  NetworkThread(int self, Consumer<Throwable> onCrash, Runnable onDeath) {
    this.onCrash = onCrash;
    ThreadFactory daemons = new DefaultThreadFactory("ghostgrid-net-" + self, true);
    ThreadFactory watched = body -> daemons.newThread(() -> live(body, onDeath));
    // A bare loop: the end of a group starts a Netty thread that holds up the JVM for a second.
    loop = new SingleThreadIoEventLoop(null, watched, NioIoHandler.newFactory());
  }

  /** May be called from any thread. Once the loop has stopped, tasks are dropped. */
  void execute(Runnable task) {
    try {
      loop.execute(() -> guard(task));
    } catch (RejectedExecutionException stopped) {
      // The sockets are closed, so the task has nothing left to act on.
    }
  }

  /** Even with no delay, the task runs only after the sockets have had a turn. */
  void schedule(Runnable task, long delayNs) {
    if (!loop.isShuttingDown()) {
      loop.schedule(() -> guard(task), delayNs, TimeUnit.NANOSECONDS);
    }
  }

  ChannelFuture register(Channel channel) {
    return loop.register(channel);
  }

  /** Waits for work that this thread bounds in time itself, and no longer than the thread lives. */
  void await(CountDownLatch done) throws InterruptedException {
    while (!done.await(1, TimeUnit.SECONDS)) {
      if (dead) {
        return;
      }
    }
  }

  /** Closes every socket that is still open. */
  void stop() {
    stopping = true;
    loop.shutdownGracefully(0, STOP_TIMEOUT_S, TimeUnit.SECONDS)
        .awaitUninterruptibly(STOP_TIMEOUT_S, TimeUnit.SECONDS);
  }

  private void live(Runnable body, Runnable onDeath) {
    try {
      body.run();
    } finally {
      if (!stopping) {
        onDeath.run();
      }
      dead = true;
    }
  }

  private void guard(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      onCrash.accept(e);
    }
  }
}
