package org.ghostgrid.viewer.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Makes each page one file, with its styles, scripts and data inside. */
public final class HtmlPages {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private HtmlPages() {}

  public static String live(Object data) {
    return page("live", "'self'", data, "figure.js", "peers.js", "map.js");
  }

  public static String report(Object data) {
    return page("report", "'none'", data, "figure.js", "peers.js");
  }

  public static String sweep(Object data) {
    return page("sweep", "'none'", data);
  }

  /** All that a user wrote is in the data, which the scripts only ever show as text. */
  private static String page(String name, String connect, Object data, String... scripts) {
    StringBuilder page = new StringBuilder("<!doctype html>\n<html lang=\"en\">\n<head>\n");
    page.append("<meta charset=\"utf-8\">\n<meta name=\"generator\" content=\"ghostgrid\">\n")
        .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .append("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';")
        .append(" img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline';")
        .append(" connect-src " + connect + "\">\n")
        .append("<link rel=\"icon\" href=\"data:,\">\n<title>ghostgrid</title>\n<style>\n")
        .append(resource(UPLOT + "dist/uPlot.min.css"))
        .append(resource("page.css"))
        .append("</style>\n</head>\n")
        .append(resource(name + ".html"))
        .append("<script id=\"data\" type=\"application/json\">")
        .append(Json.write(data))
        .append("</script>\n<script>\n/* uPlot: ")
        .append(resource(UPLOT + "LICENSE"))
        .append(" */\n")
        .append(resource(UPLOT + "dist/uPlot.iife.min.js"))
        .append("</script>\n<script>\n\"use strict\";\n")
        .append(resource("common.js"))
        .append(resource("charts.js"));
    for (String script : scripts) {
      page.append(resource(script));
    }
    return page.append(resource(name + ".js")).append("</script>\n</html>\n").toString();
  }

  private static String resource(String name) {
    try (InputStream in = HtmlPages.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
