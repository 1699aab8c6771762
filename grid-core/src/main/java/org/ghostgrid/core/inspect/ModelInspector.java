package org.ghostgrid.core.inspect;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.ghostgrid.model.Model;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Goes through the code that a model's constructor and {@code define} can reach. Code is part of a
 * <em>rule</em> if it is handed to the API or takes an agent, or is called by such code; there,
 * what was made outside the rule must not be changed.
 */
public final class ModelInspector {
  /** A sweep makes the same model again and again. */
  private static final ClassValue<AtomicReference<@Nullable List<Finding>>> FOUND =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable List<Finding>> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  private ModelInspector() {}

  /** What may make the model's runs differ, in order of file and line. */
  public static List<Finding> inspect(Model model) {
    AtomicReference<@Nullable List<Finding>> kept = FOUND.get(model.getClass());
    List<Finding> findings = kept.get();
    if (findings == null) {
      ModelFlow flow = follow(model, true);
      findings = findingsIn(flow);
      kept.set(flow.live.wasConsulted ? null : findings);
    }
    return findings;
  }

  /** What would be found if nothing were vouched for. */
  public static List<Finding> suspects(Model model) {
    return findingsIn(follow(model, false));
  }

  /** The names of the model's own enums that its code uses. It initialises no class. */
  public static List<String> enumsOf(Class<?> model) {
    ModelFlow flow = new ModelFlow(model, true);
    flow.follow(flow.heap.create(Type.getInternalName(model), CodePhase.MAKING, null));
    return flow.classes.all().stream()
        .filter(type -> "java/lang/Enum".equals(type.superName))
        .map(type -> Type.getObjectType(type.name).getClassName())
        .sorted()
        .toList();
  }

  static ModelFlow follow(Model model, boolean heedsVouching) {
    ModelFlow flow = new ModelFlow(model.getClass(), heedsVouching);
    flow.follow(flow.live.root(model));
    return flow;
  }

  private static List<Finding> findingsIn(ModelFlow flow) {
    Set<HeapObject> vouched = vouchedIn(flow);
    SharingCheck sharing = new SharingCheck(flow.heap, vouched);
    OrderCheck order = new OrderCheck(flow, vouched);
    Set<Finding> findings = new LinkedHashSet<>();
    for (CodeSite site : flow.sites) {
      if (!site.isVouched) {
        site.faults.forEach(text -> findings.add(site.finding(text)));
        sharing.faultAt(site).ifPresent(text -> findings.add(site.finding(text)));
        // In a flow that was cut short, the sort that mends an order may be missing.
        if (flow.isWithinBounds()) {
          order.faultAt(site).ifPresent(text -> findings.add(site.finding(text)));
        }
      }
    }
    return findings.stream()
        .sorted(Comparator.comparing(Finding::file).thenComparingInt(Finding::line))
        .toList();
  }

  /** What the fields that are vouched for hold, short of the model and its enums and lambdas. */
  private static Set<HeapObject> vouchedIn(ModelFlow flow) {
    Predicate<HeapObject> isOwned =
        one ->
            one.lambda == null
                && !flow.classes.isA(one.type, Model.class)
                && !flow.classes.isA(one.type, Enum.class);
    Set<HeapObject> vouched = new HashSet<>();
    for (HeapObject object : ModelHeap.within(flow.heap.vouched.objects(), isOwned)) {
      if (isOwned.test(object)) {
        vouched.addAll(List.of(object, object.base));
      }
    }
    return vouched;
  }
}
