package org.ghostgrid.core.plan;

import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.Events;

/** A declared table of events. */
public record EventsPlan<E extends Record>(int index, String name, RecordCodec codec)
    implements Events<E> {}
