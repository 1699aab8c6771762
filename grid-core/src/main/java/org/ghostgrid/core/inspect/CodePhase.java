package org.ghostgrid.core.inspect;

/** When code runs, and so when an object was made. */
enum CodePhase {
  /** In a static initialiser or the model's constructor: once. */
  MAKING,
  /** In {@code define}, which is called once or more. */
  DEFINING,
  /** In what the engine calls during a run, on any thread and peer. */
  RULE,
  /** Of objects only: a record that the engine gave to a rule, or a part of one. */
  STATE
}
