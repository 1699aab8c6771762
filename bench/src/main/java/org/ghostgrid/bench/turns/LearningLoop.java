package org.ghostgrid.bench.turns;

import java.util.stream.DoubleStream;

/** {@link LearningModel} on one array. */
final class LearningLoop extends TurnLoop {
  private final double[] worth;

  LearningLoop(long seed, int count) {
    super(seed);
    worth = new double[count * LearningModel.CHOICES];
  }

  @Override
  void step() {
    int count = worth.length / LearningModel.CHOICES;
    int[] order = shuffled(count);
    for (int k = 0; k < count; k++) {
      int at = order[k] * LearningModel.CHOICES + random.nextInt(LearningModel.CHOICES);
      worth[at] = (worth[at] + random.nextDouble()) / 2;
    }
  }

  @Override
  double figure() {
    return DoubleStream.of(worth).sum();
  }
}
