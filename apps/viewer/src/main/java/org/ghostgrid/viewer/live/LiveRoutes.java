package org.ghostgrid.viewer.live;

import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.viewer.draw.Picture;
import org.ghostgrid.viewer.page.HtmlPages;
import org.ghostgrid.viewer.page.RunHistory;
import org.ghostgrid.viewer.watch.ViewControls;
import org.jspecify.annotations.Nullable;

/** What the live page may ask, and who may ask it. */
public final class LiveRoutes {
  /** With any port, since a tunnel's near end may have another. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

  private static final int SECRET_BYTES = 16;

  /** An open page asks several times in so long. */
  private static final long FAREWELL_MS = 1500;

  /** What does not change in a run. */
  public record About(
      String model,
      long steps,
      int peers,
      Rect world,
      List<String> species,
      List<String> layers,
      boolean linked,
      List<String> warnings) {}

  private final About about;
  private final ViewControls controls;
  private final RunHistory history;
  private final String root;
  private final CountDownLatch pageLeft = new CountDownLatch(1);
  private volatile @Nullable String ending;

  public LiveRoutes(About about, ViewControls controls, RunHistory history) {
    this.about = about;
    this.controls = controls;
    this.history = history;
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    root = "/" + HexFormat.of().formatHex(secret) + "/";
  }

  String root() {
    return root;
  }

  /** Gives an open page a moment to fetch the final state, and the words to show with it. */
  public void end(String words) throws InterruptedException {
    ending = words;
    if (controls.hasOpenPage()) {
      pageLeft.await(FAREWELL_MS, TimeUnit.MILLISECONDS);
    }
  }

  CompletableFuture<HttpReply> answer(HttpRequest request) {
    if (request.decoderResult().isFailure()) {
      return refuse(HttpResponseStatus.BAD_REQUEST, "that is not HTTP, or is too long");
    }
    if (!isOwn(request.headers())) {
      return refuse(HttpResponseStatus.FORBIDDEN, "only the run's own page may ask, on loopback");
    }
    try {
      QueryStringDecoder uri = new QueryStringDecoder(request.uri());
      String path = uri.rawPath();
      if (path.length() < root.length() || !isRoot(path.substring(0, root.length()))) {
        return refuse(HttpResponseStatus.NOT_FOUND, "open the whole address that the run printed");
      }
      controls.notePage();
      return route(
          request.method() + " " + path.substring(root.length()),
          new PictureQuery(uri.parameters()));
    } catch (IllegalArgumentException e) {
      return refuse(HttpResponseStatus.BAD_REQUEST, "bad request: " + e.getMessage());
    }
  }

  /** Another site's page names itself as the origin or, if it has rebound its name, as the host. */
  private static boolean isOwn(HttpHeaders headers) {
    List<String> hosts = headers.getAll("Host");
    return hosts.size() == 1
        && LOOPBACK.matcher(hosts.get(0)).matches()
        && headers.getAll("Origin").stream().allMatch(("http://" + hosts.get(0))::equalsIgnoreCase);
  }

  private boolean isRoot(String start) {
    return MessageDigest.isEqual(
        start.getBytes(StandardCharsets.UTF_8), root.getBytes(StandardCharsets.UTF_8));
  }

  private CompletableFuture<HttpReply> route(String call, PictureQuery query) {
    switch (call) {
      case "GET " -> {
        return CompletableFuture.completedFuture(HttpReply.html(HtmlPages.live(about)));
      }
      case "GET picture" -> {
        return picture(query);
      }
      case "POST leave" -> {
        // Until a page says this, it may have a request on its way.
        return CompletableFuture.completedFuture(
            HttpReply.json(Map.of()).then(pageLeft::countDown));
      }
      case "POST pause" -> controls.pause(true);
      case "POST resume" -> controls.pause(false);
      case "POST step" -> controls.step();
      default -> {
        if (!call.equals("GET status")) {
          return refuse(HttpResponseStatus.NOT_FOUND, "there is no such page");
        }
      }
    }
    return CompletableFuture.completedFuture(status(query.has("curves")));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It only passes a cancellation on.
  private CompletableFuture<HttpReply> picture(PictureQuery query) {
    Optional<CompletableFuture<Picture>> asked =
        controls.ask(query.spec(about.peers), query.has("urgent"));
    if (asked.isEmpty()) {
      return refuse(
          HttpResponseStatus.TOO_MANY_REQUESTS, "too many pages are waiting for pictures");
    }
    CompletableFuture<HttpReply> reply =
        asked
            .get()
            .thenApply(HttpReply::json)
            .exceptionally(
                e ->
                    HttpReply.refusal(
                        HttpResponseStatus.INTERNAL_SERVER_ERROR, "cannot draw: " + e));
    reply.whenComplete((done, failure) -> asked.get().cancel(false));
    return reply;
  }

  private HttpReply status(boolean withCurves) {
    String words = ending;
    Map<String, Object> status = new HashMap<>();
    status.put("paused", controls.isPaused());
    status.put("heldAt", controls.heldAt());
    synchronized (history) {
      status.put("step", history.step());
      status.put("timedSteps", history.timedSteps());
      status.put("peers", history.totals());
    }
    if (withCurves || words != null) {
      status.put("series", history.series());
    }
    if (words == null) {
      return HttpReply.json(status);
    }
    status.put("ending", words);
    controls.lastPicture().ifPresent(picture -> status.put("picture", picture));
    return HttpReply.json(status);
  }

  private static CompletableFuture<HttpReply> refuse(HttpResponseStatus status, String why) {
    return CompletableFuture.completedFuture(HttpReply.refusal(status, why));
  }
}
