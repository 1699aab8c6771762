package org.ghostgrid.core.plan;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The model refused the values it was given. This is the config's fault, not the model's. */
public final class BadParameters extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<String> problems;
  private final transient List<String> absentFiles;
  private final transient @Nullable Plan declared;

  BadParameters(List<String> problems, List<String> absentFiles, @Nullable Plan declared) {
    super(
        absentFiles.isEmpty()
            ? String.join("; ", problems)
            : "it needs " + String.join(" and ", absentFiles));
    this.absentFiles = List.copyOf(absentFiles);
    this.problems = List.copyOf(problems);
    this.declared = declared;
  }

  /** Each one is a sentence that names the parameter, if the model's author did. */
  public List<String> problems() {
    return problems;
  }

  /** The keys of the tables and routes that it was not given. */
  public List<String> absentFiles() {
    return absentFiles;
  }

  /** What it declared all the same, unless it threw. That is good only for its names. */
  public Optional<Plan> declared() {
    return Optional.ofNullable(declared);
  }
}
