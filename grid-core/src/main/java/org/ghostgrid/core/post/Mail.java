package org.ghostgrid.core.post;

import java.util.List;

/**
 * What an exchange brought.
 *
 * @param letters those with a body
 * @param anyFlag whether any peer that took part, this one included, raised its flag
 */
public record Mail(List<Letter> letters, boolean anyFlag) {}
