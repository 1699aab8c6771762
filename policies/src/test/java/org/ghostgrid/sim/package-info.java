/** A network in virtual time, driven by one seed, and a harness that runs peers over it. */
package org.ghostgrid.sim;
