package org.ghostgrid.cluster.launch;

/**
 * How a launch ended, if it did not fail.
 *
 * @param digest empty if the run was stopped
 * @param steps those done, or saved
 */
public record LaunchResult(String digest, long steps) {
  public boolean stoppedEarly() {
    return digest.isEmpty();
  }
}
