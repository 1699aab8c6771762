package org.ghostgrid.viewer.live;

import io.netty.handler.codec.http.HttpResponseStatus;
import org.ghostgrid.viewer.page.Json;

/** An answer to a request. */
record Reply(HttpResponseStatus status, String type, String body, Runnable onSent) {
  static Reply html(String page) {
    return new Reply(HttpResponseStatus.OK, "text/html", page, () -> {});
  }

  static Reply json(Object value) {
    return new Reply(HttpResponseStatus.OK, "application/json", Json.write(value), () -> {});
  }

  static Reply refusal(HttpResponseStatus status, String why) {
    return new Reply(status, "text/plain", why + "\n", () -> {});
  }

  Reply then(Runnable sent) {
    return new Reply(status, type, body, sent);
  }
}
