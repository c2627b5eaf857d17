package io.dredge.reasoner.proof;

import io.dredge.reasoner.join.Join;
import io.dredge.store.table.Table;
import java.util.stream.IntStream;

/** The instances of one rule that derive one fact, one after another. */
record Instances(Prover.Backward rule, Join join) {
  /** The current instance, kept for later. */
  record Match(Prover.Backward rule, int[] registers, int[] rows) {}

  Table table(int premise) {
    return rule.rule().atoms().get(rule.premises()[premise]).table();
  }

  int row(int premise) {
    return join.row(rule.premises()[premise]);
  }

  Match current() {
    return new Match(
        rule, join.registers().clone(), IntStream.of(rule.premises()).map(join::row).toArray());
  }
}
