package org.ghostgrid.runner.view;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.ghostgrid.viewer.page.Json;

/** A picture as a page is given it. */
record Seen(Map<?, ?> caption, String png, BufferedImage image) {
  static Seen of(String json) throws IOException {
    Map<String, Object> reply = Json.read(json);
    String png = (String) reply.get("png");
    return new Seen(
        (Map<?, ?>) reply.get("caption"),
        png,
        ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png))));
  }

  long step() {
    return ((Number) caption.get("step")).longValue();
  }

  int rgb(int column, int row) {
    return image.getRGB(column, row) & 0xffffff;
  }

  List<String> legend() {
    return ((List<?>) caption.get("legend"))
        .stream().map(key -> (String) ((Map<?, ?>) key).get("label")).toList();
  }

  /** The text of a field of the caption. */
  String get(String field) {
    return String.valueOf(caption.get(field));
  }
}
