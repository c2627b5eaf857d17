package io.dredge.reasoner.proof;

import io.dredge.reasoner.compile.Instances;
import io.dredge.reasoner.rule.StatedRule;
import java.util.stream.IntStream;

/** The ways in which one stated rule derives one fact. */
record Ways(StatedRule source, Instances instances) {
  /** One of them, kept for later. */
  record Way(Ways of, int[] registers, int[] rows) {}

  Way current() {
    return new Way(
        this,
        instances.registers().clone(),
        IntStream.range(0, instances.premises()).map(instances::row).toArray());
  }
}
