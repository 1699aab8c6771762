package org.ghostgrid.core.engine;

import java.time.Duration;
import java.util.OptionalDouble;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.observe.OwnRows;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.report.AgentOutput;
import org.ghostgrid.core.start.InitialState;

/**
 * Everything that defines a run. It is the same on every peer, except perhaps the threads.
 *
 * @param ghostDepth empty for the longest sight on each species
 * @param stepTimeout how long one step may take before the run is called stuck
 */
public record RunSetup(
    Plan plan,
    long seed,
    long steps,
    InitialState initial,
    Policies policies,
    OptionalDouble ghostDepth,
    AgentOutput agentOutput,
    int threads,
    Duration stepTimeout,
    Checkpoints checkpoints,
    OwnRows.Opener ownRows) {}
