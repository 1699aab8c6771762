package org.ghostgrid.policies;

import org.ghostgrid.policies.writes.AgreedWrites;
import org.ghostgrid.policies.writes.BlockingWrites;
import org.ghostgrid.policies.writes.GhostWrites;
import org.ghostgrid.sim.Cluster;

/** The values of {@code writes}. */
enum WriteMode {
  AGREED,
  BLOCKING,
  ASYNC,
  GHOST;

  Cluster on(Cluster cluster) {
    return cluster.withWrites(
        switch (this) {
          case AGREED -> AgreedWrites::new;
          case BLOCKING -> BlockingWrites::new;
          case ASYNC -> GhostWrites::async;
          case GHOST -> GhostWrites::lost;
        });
  }
}
