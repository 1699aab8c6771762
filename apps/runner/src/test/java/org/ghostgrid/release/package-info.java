/**
 * Holds every later version to what each release did, through the public API and the commands.
 *
 * <p>The models here are as frozen as the results stored for them: to cover more, add a new one.
 */
package org.ghostgrid.release;
