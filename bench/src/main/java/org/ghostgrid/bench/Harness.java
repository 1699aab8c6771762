package org.ghostgrid.bench;

import org.openjdk.jmh.annotations.Fork;

/** The JVM flags that every harness inherits, for ghostgrid and MASON alike. */
@Fork(
    value = 2,
    jvmArgsAppend = {"-XX:+UseParallelGC", "-Xms4g", "-Xmx4g"})
public abstract class Harness {}
