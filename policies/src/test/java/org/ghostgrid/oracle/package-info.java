/**
 * A naive, sequential reading of {@code docs/semantics.md}, to hold the engine against. It shares
 * only the hashes, the rows and the placing of populations with the engine, and must stay that way.
 */
package org.ghostgrid.oracle;
