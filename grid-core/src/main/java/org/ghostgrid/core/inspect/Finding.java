package org.ghostgrid.core.inspect;

/**
 * What may make runs differ on one line of a model, and what to write instead.
 *
 * @param line 0 if the class was compiled without them
 */
public record Finding(String file, int line, String text) {}
