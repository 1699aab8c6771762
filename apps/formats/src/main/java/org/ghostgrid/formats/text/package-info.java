/** Text as people write it: encodings, numbers, misspellings, and messages about them. */
@NullMarked
package org.ghostgrid.formats.text;

import org.jspecify.annotations.NullMarked;
