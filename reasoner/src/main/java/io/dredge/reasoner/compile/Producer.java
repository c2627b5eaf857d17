package io.dredge.reasoner.compile;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.join.Pattern;
import java.util.List;

/** A compiled clause: the facts that it reads and those that it derives. */
public sealed interface Producer permits CompiledRule, CompiledGrouping, CompiledComponents {
  Pattern head();

  /** What it reads. A negated pattern must lie in a lower stratum. */
  List<Pattern> atoms();

  /**
   * Takes any clause but a mirror, which reads explicit facts alone and so belongs to no stratum.
   */
  static Producer compile(Clause clause, Encoding encoding) {
    if (clause instanceof Clause.Plain plain) {
      return new CompiledRule(plain, encoding);
    }
    return clause instanceof Clause.Grouping grouping
        ? new CompiledGrouping(grouping, encoding)
        : CompiledComponents.of((Clause.Components) clause, encoding);
  }
}
