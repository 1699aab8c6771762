package org.ghostgrid.sim;

/**
 * What a {@link Network} carried. A batch is in flight from its send until a receive takes it.
 *
 * @param untaken batches that no receive ever took
 * @param peakBytes may differ a little between replays, since peers report their real timings
 * @param fingerprint a hash of who took a batch from whom and when; a replay gives the same
 */
public record Traffic(
    long batches,
    long untaken,
    int peakBatches,
    long peakBytes,
    int peakOnOneLink,
    int mostFrames,
    long virtualNs,
    long fingerprint) {}
