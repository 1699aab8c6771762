package org.ghostgrid.runner.input;

import java.io.IOException;
import java.nio.file.Path;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Problems;
import org.jspecify.annotations.Nullable;

/** One file of agents. */
public interface AgentSource {
  /**
   * Takes an agent, whose id is {@link AgentRowReader#NO_ID} unless the file gives a number to
   * keep.
   */
  @FunctionalInterface
  interface Sink {
    /**
     * Takes one agent.
     *
     * @param name its id in the file if that is not kept, in its canonical spelling
     * @param line 0 in a file that has none
     */
    void accept(AgentRow row, @Nullable String name, long line);
  }

  Path path();

  /** Yields each sound agent, and reports what is wrong or doubtful. */
  void scan(Problems problems, Sink sink) throws IOException;

  /** Whether a scan would yield what the first did. */
  boolean isUnchanged() throws IOException;

  /** Throws {@link BadInput} unless an agent may stand at a point. */
  static void checkPlace(Space space, double x, double y) {
    if (!space.bounds().contains(x, y)) {
      throw new BadInput(
          "the position %s %s is outside the world, %s, which leaves out its upper edges"
              .formatted(Numbers.print(x), Numbers.print(y), space.bounds()));
    }
    if (!space.isClear(x, y, 0, 0)) {
      throw new BadInput(
          "the position %s %s is inside an obstacle, or on its edge"
              .formatted(Numbers.print(x), Numbers.print(y)));
    }
  }
}
