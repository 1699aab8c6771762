package org.ghostgrid.formats.table;

import java.util.regex.Pattern;
import org.ghostgrid.formats.text.TextFile;

/** A line of a list, and its number from 1. */
public record Line(long number, String text) {
  private static final Pattern ERROR =
      Pattern.compile("#(N/A\\b|NAME\\?|(DIV/0|REF|VALUE|NUM|NULL|SPILL|CALC)!)");

  /** Whether text has, at an index, what a spreadsheet leaves where a formula failed. */
  public static boolean hasSpreadsheetError(String text, int at) {
    return text.startsWith("#", at) && ERROR.matcher(text).region(at, text.length()).lookingAt();
  }

  public boolean isBlank() {
    return Separator.skipBlanks(text, 0) == text.length();
  }

  public boolean isComment() {
    int at = Separator.skipBlanks(text, 0);
    return text.startsWith("#", at)
        ? !hasSpreadsheetError(text, at)
        : text.startsWith("%", at) || TextFile.isFence(text);
  }

  public boolean hasContent() {
    return !isBlank() && !isComment();
  }
}
