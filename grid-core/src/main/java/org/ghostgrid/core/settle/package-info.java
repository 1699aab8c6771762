/** The last part of a stage: births, deaths, and agents that change peers. */
@NullMarked
package org.ghostgrid.core.settle;

import org.jspecify.annotations.NullMarked;
