package org.ghostgrid.formats.table;

import java.util.HexFormat;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;

/** A position in a cell that holds a list, a record or quoted text. */
final class CellScanner {
  private static final int MAX_DEPTH = 64;
  private static final String SEPARATORS = " \t\r\n,";
  private static final String WORD_ENDS = SEPARATORS + "[]()'";

  private final String text;
  private int at;
  private int depth;

  CellScanner(String text) {
    this.text = text;
  }

  void open(char bracket) {
    expect(bracket);
    if (++depth > MAX_DEPTH) {
      throw new BadInput("lists and records may nest at most " + MAX_DEPTH + " deep");
    }
  }

  void close(char bracket) {
    expect(bracket);
    depth--;
  }

  boolean isAt(char wanted) {
    return !isAtEnd() && text.charAt(at) == wanted;
  }

  boolean isAtEnd() {
    while (at < text.length() && SEPARATORS.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at == text.length();
  }

  boolean skipsNull() {
    if (isAtEnd()) {
      return false;
    }
    int end = at + "null".length();
    if (text.startsWith("null", at) && (end == text.length() || endsWord(end))) {
      at = end;
      return true;
    }
    return false;
  }

  /** Text in quotes, or else all up to the next separator or bracket. */
  String token() {
    if (isAt('\'')) {
      return quoted();
    }
    int start = at;
    while (at < text.length() && !endsWord(at)) {
      at++;
    }
    if (at == start) {
      throw expected("a value");
    }
    return text.substring(start, at);
  }

  String quoted() {
    expect('\'');
    StringBuilder out = new StringBuilder();
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (next == '\'') {
        return out.toString();
      }
      out.append(next == '\\' ? escaped() : next);
    }
    throw expected("a closing '");
  }

  BadInput expected(String what) {
    return new BadInput(
        "expected " + what + " at character " + (at + 1) + " of " + Wording.quote(text));
  }

  private char escaped() {
    char code = at < text.length() ? text.charAt(at) : ' ';
    if (code == '\'' || code == '\\' || code == 'n') {
      at++;
      return code == 'n' ? '\n' : code;
    }
    if (code == 'u'
        && at + 5 <= text.length()
        && text.substring(at + 1, at + 5).chars().allMatch(HexFormat::isHexDigit)) {
      at += 5;
      return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }
    throw expected("', \\, n or uXXXX after the backslash");
  }

  private void expect(char wanted) {
    if (!isAt(wanted)) {
      throw expected(String.valueOf(wanted));
    }
    at++;
  }

  private boolean endsWord(int index) {
    return WORD_ENDS.indexOf(text.charAt(index)) >= 0;
  }
}
