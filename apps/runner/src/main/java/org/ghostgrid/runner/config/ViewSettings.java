package org.ghostgrid.runner.config;

import java.util.Map;

/**
 * The keys of the live view and the report.
 *
 * @param live whether peer 0 serves the page
 */
public record ViewSettings(boolean live) {
  static ViewSettings read(Entries entries) {
    return new ViewSettings(entries.value("view", Values::flag).orElse(false));
  }

  /** Adds the keys that all peers must agree on. */
  void addTo(Map<String, String> resolved) {}
}
