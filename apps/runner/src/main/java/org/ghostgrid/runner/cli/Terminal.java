package org.ghostgrid.runner.cli;

import java.io.Console;

/** Tells whether a line can be rewritten in place. */
final class Terminal {
  private Terminal() {}

  static boolean isStandardError() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    // Java can ask only about standard input and output, so the script passes the real answer.
    String told = System.getProperty("ghostgrid.terminal");
    return told == null ? hasConsole() : Boolean.parseBoolean(told);
  }

  /** JDK 22 to 24 have a console even without a terminal, and a method to tell. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
