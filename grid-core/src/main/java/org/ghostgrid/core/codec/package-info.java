/** Kryo codecs for a model's records. Equal values give equal bytes, so the digest hashes them. */
@NullMarked
package org.ghostgrid.core.codec;

import org.jspecify.annotations.NullMarked;
