package org.ghostgrid.runner.cli;

import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.text.Words;
import picocli.CommandLine.Command;

@Command(name = "partition", description = "Cuts a graph into parts.")
final class PartitionCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailure(RunFailure.Blame.INPUT, "partition is " + Words.NOT_YET);
  }
}
