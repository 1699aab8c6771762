package org.ghostgrid.core.transport;

/** A batch that has arrived whole, and the peer that sent it. */
public record Delivery(int from, Batch batch) {}
