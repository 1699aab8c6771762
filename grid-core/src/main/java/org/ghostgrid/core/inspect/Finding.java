package org.ghostgrid.core.inspect;

/**
 * Something on one line of a model.
 *
 * @param line 0 if the class was compiled without them
 * @param isFault if not, it is often harmless, and worth naming only once runs are known to differ
 */
public record Finding(String file, int line, String text, boolean isFault) {}
