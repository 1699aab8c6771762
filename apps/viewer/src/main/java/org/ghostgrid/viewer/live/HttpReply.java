package org.ghostgrid.viewer.live;

import io.netty.handler.codec.http.HttpResponseStatus;
import org.ghostgrid.viewer.page.Json;

/** An answer to a request. */
record HttpReply(HttpResponseStatus status, String type, String body, Runnable onSent) {
  static HttpReply html(String page) {
    return new HttpReply(HttpResponseStatus.OK, "text/html", page, () -> {});
  }

  static HttpReply json(Object value) {
    return new HttpReply(HttpResponseStatus.OK, "application/json", Json.write(value), () -> {});
  }

  static HttpReply refusal(HttpResponseStatus status, String why) {
    return new HttpReply(status, "text/plain", why + "\n", () -> {});
  }

  HttpReply then(Runnable sent) {
    return new HttpReply(status, type, body, sent);
  }
}
