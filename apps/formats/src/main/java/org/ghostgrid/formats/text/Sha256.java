package org.ghostgrid.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A hash of content, by which peers find out that their copies of a file differ. */
public final class Sha256 {
  private final MessageDigest digest;

  public Sha256() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  public static String of(Path file) throws IOException {
    Sha256 hash = new Sha256();
    try (InputStream in = Files.newInputStream(file)) {
      hash.add(in);
    }
    return hash.hex();
  }

  public static String of(String text) {
    Sha256 hash = new Sha256();
    hash.digest.update(text.getBytes(UTF_8));
    return hash.hex();
  }

  public void add(InputStream content) throws IOException {
    content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
  }

  public String hex() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
