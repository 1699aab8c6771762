package org.ghostgrid.core.plan;

import java.util.List;

/** The model refused the values it was given. This is the config's fault, not the model's. */
public final class BadParameters extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<String> problems;

  BadParameters(List<String> problems) {
    super(String.join("; ", problems));
    this.problems = List.copyOf(problems);
  }

  /** Each one is a sentence that names the parameter, if the model's author did. */
  public List<String> problems() {
    return problems;
  }
}
