package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Species;

/** A census. */
record Headcount(
    long step,
    List<Long> counts,
    Map<Total, Double> totals,
    Map<Sample, double[]> samples,
    List<Record> globals)
    implements Census {
  static Headcount take(long step, Declared model, List<Body> bodies, List<Record> globals) {
    List<Long> counts = new ArrayList<>();
    for (Breed<?> breed : model.breeds) {
      counts.add(bodies.stream().filter(body -> body.breed == breed).count());
    }
    Map<Total, Double> totals = new IdentityHashMap<>();
    model.totals.forEach(total -> totals.put(total, total.value(bodies)));
    Map<Sample, double[]> samples = new IdentityHashMap<>();
    model.samples.forEach(sample -> samples.put(sample, sample.take(bodies)));
    return new Headcount(step, counts, totals, samples, new ArrayList<>(globals));
  }

  @Override
  public long count(Species<?> species) {
    Breed<?> breed = (Breed<?>) species;
    return breed.isLayer()
        ? (long) breed.grid().columns() * breed.grid().rows()
        : counts.get(breed.index());
  }
}
