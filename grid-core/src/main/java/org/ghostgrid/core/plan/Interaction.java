package org.ghostgrid.core.plan;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.Agent;
import org.jspecify.annotations.Nullable;

/**
 * What requests and pairs have in common. The model's typed lambdas are held here with their types
 * erased; the typed handles are what guarantee that the right records reach them.
 */
public abstract sealed class Interaction permits RequestPlan, PairPlan {
  private final StagePlan stage;
  private final int index;
  private final SpeciesPlan<?> asker;
  private final SpeciesPlan<?> target;
  private final RecordCodec payload;
  private final Packer packer;
  private @Nullable BiConsumer<Agent<Record>, Record> onRefusal;
  private @Nullable ToDoubleFunction<Record> priority;

  Interaction(StagePlan stage, SpeciesPlan<?> asker, SpeciesPlan<?> target, RecordCodec payload) {
    this.stage = stage;
    this.index = stage.interactions().size();
    this.asker = asker;
    this.target = target;
    this.payload = payload;
    packer = payload.packer();
  }

  public StagePlan stage() {
    return stage;
  }

  /** Its place among the stage's interactions. */
  public int index() {
    return index;
  }

  public SpeciesPlan<?> asker() {
    return asker;
  }

  public SpeciesPlan<?> target() {
    return target;
  }

  public RecordCodec payload() {
    return payload;
  }

  /** The codec of what the target sends back, or null if it sends nothing, not even a refusal. */
  public abstract @Nullable RecordCodec answer();

  public boolean hasRefusal() {
    return onRefusal != null;
  }

  public BiConsumer<Agent<Record>, Record> onRefusal() {
    return Objects.requireNonNull(onRefusal);
  }

  /** Whether a verdict has any code to run for the asker, a pair's effect aside. */
  public boolean hasContinuation(boolean answered) {
    return hasRefusal() || (answered && this instanceof RequestPlan);
  }

  /** That of the payload. */
  public Packer packer() {
    return packer;
  }

  /** The class of the code that runs for the target. */
  public abstract Class<?> codeClass();

  public boolean hasPriority() {
    return priority != null;
  }

  public double priorityOf(Record sent) {
    // Adding zero makes -0.0 tie with 0.0.
    double value = priority == null ? 0 : priority.applyAsDouble(sent) + 0.0;
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("the priority of " + sent + " is NaN");
    }
    return value;
  }

  void setRefusal(BiConsumer<?, ?> continuation) {
    stage.checkOpen();
    onRefusal = erase(continuation);
  }

  void setPriority(ToDoubleFunction<?> function) {
    stage.checkOpen();
    priority = erase(function);
  }

  String schema() {
    RecordCodec answer = answer();
    return asker.name()
        + ">"
        + target.name()
        + payload.schema()
        + (answer == null ? "" : answer.schema());
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T> T erase(Object lambda) {
    return (T) lambda;
  }
}
