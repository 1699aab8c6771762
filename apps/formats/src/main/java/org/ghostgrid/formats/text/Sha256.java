package org.ghostgrid.formats.text;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/** A hash of content, by which peers find out that their copies of a file differ. */
public final class Sha256 {
  private Sha256() {}

  public static String of(Path file) throws IOException {
    return new DigestUtils("SHA-256").digestAsHex(file);
  }

  public static String of(String text) {
    return DigestUtils.sha256Hex(text);
  }
}
