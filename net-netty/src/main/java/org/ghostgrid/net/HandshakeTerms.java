package org.ghostgrid.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/**
 * The named values that peers must agree on. They compare a digest, and send the terms themselves
 * only to explain a mismatch. On the wire, names and values alternate, in the order of the names:
 *
 * <pre>
 * +-----------+------------+-----------+-------------+
 * | length: 4 | UTF-8 name | length: 4 | UTF-8 value | ...
 * +-----------+------------+-----------+-------------+
 * </pre>
 */
final class HandshakeTerms {
  static final int MAX_BYTES = 16 * 1024 * 1024;

  private static final int MAX_SHOWN_TERMS = 8;
  private static final int MAX_SHOWN_CHARS = 160;

  private final Map<String, String> values;
  private final byte[] digest;

  HandshakeTerms(Map<String, String> values) {
    this.values = values;
    try {
      digest = MessageDigest.getInstance("SHA-256").digest(encode());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  byte[] digest() {
    return digest.clone();
  }

  byte[] encode() {
    List<byte[]> texts = new ArrayList<>();
    new TreeMap<>(values)
        .forEach(
            (name, value) -> {
              texts.add(name.getBytes(UTF_8));
              texts.add(value.getBytes(UTF_8));
            });
    long sizeBytes = texts.stream().mapToLong(text -> (long) text.length + Integer.BYTES).sum();
    if (sizeBytes > MAX_BYTES) {
      throw RunFailure.input(
          "the config and model schema take "
              + sizeBytes
              + " bytes; peers can compare at most "
              + MAX_BYTES);
    }
    ByteBuffer out = ByteBuffer.allocate((int) sizeBytes);
    texts.forEach(text -> out.putInt(text.length).put(text));
    return out.array();
  }

  static Map<String, String> decode(byte[] body) throws ProtocolException {
    Map<String, String> values = new LinkedHashMap<>();
    ByteBuffer in = ByteBuffer.wrap(body);
    while (in.hasRemaining()) {
      values.put(readText(in), readText(in));
    }
    return values;
  }

  /** An indented line for each of the first terms that differ, each after a line break. */
  String differences(int self, int other, Map<String, String> theirs) {
    Set<String> names = new LinkedHashSet<>(values.keySet());
    names.addAll(theirs.keySet());
    names.removeIf(name -> Objects.equals(values.get(name), theirs.get(name)));
    StringBuilder lines = new StringBuilder();
    for (String name : names.stream().limit(MAX_SHOWN_TERMS).toList()) {
      String mine = values.get(name);
      String yours = theirs.get(name);
      lines.append("\n  ").append(excerpt(name, 0)).append(": ");
      lines.append(show(mine, yours)).append(" on peer ").append(self).append(", ");
      lines.append(show(yours, mine)).append(" on peer ").append(other);
    }
    if (names.size() > MAX_SHOWN_TERMS) {
      lines.append("\n  and ").append(names.size() - MAX_SHOWN_TERMS).append(" more");
    }
    return lines.toString();
  }

  /** A long value is shown around the place where it parts from its rival. */
  private static String show(@Nullable String value, @Nullable String rival) {
    if (value == null) {
      return "not set";
    }
    int start = 0;
    if (rival != null && value.length() > MAX_SHOWN_CHARS) {
      int parting = Arrays.mismatch(value.toCharArray(), rival.toCharArray());
      start = Math.max(0, parting - MAX_SHOWN_CHARS / 2);
    }
    return "'" + excerpt(value, start) + "'";
  }

  private static String excerpt(String text, int start) {
    int end = Math.min(text.length(), start + MAX_SHOWN_CHARS);
    String shown = text.substring(start, end).replace("\n", "\\n");
    return (start > 0 ? "..." : "") + shown + (end < text.length() ? "..." : "");
  }

  private static String readText(ByteBuffer in) throws ProtocolException {
    int lengthBytes = in.remaining() < Integer.BYTES ? -1 : in.getInt();
    if (lengthBytes < 0 || lengthBytes > in.remaining()) {
      throw new ProtocolException("malformed terms");
    }
    byte[] text = new byte[lengthBytes];
    in.get(text);
    return new String(text, UTF_8);
  }
}
