package org.ghostgrid.cluster.process;

import java.time.Duration;

/** How long to wait for the peers to come, for a silent peer, and for one step. */
public record Timeouts(Duration connect, Duration silence, Duration step) {}
