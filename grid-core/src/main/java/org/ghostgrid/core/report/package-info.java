/** What a run tells the outside: a report per step, agents on request, and an outcome. */
@NullMarked
package org.ghostgrid.core.report;

import org.jspecify.annotations.NullMarked;
