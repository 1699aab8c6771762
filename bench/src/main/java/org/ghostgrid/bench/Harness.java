package org.ghostgrid.bench;

import org.openjdk.jmh.annotations.Fork;

/**
 * The JVM flags that every harness inherits, for ghostgrid and MASON alike. The heap is touched
 * beforehand, so that neither is timed on the kernel's page faults.
 */
@Fork(
    value = 2,
    jvmArgsAppend = {
      "-XX:+UseParallelGC",
      "-Xms4g",
      "-Xmx4g",
      "-XX:+AlwaysPreTouch",
      "-XX:+UseTransparentHugePages"
    })
public abstract class Harness {}
