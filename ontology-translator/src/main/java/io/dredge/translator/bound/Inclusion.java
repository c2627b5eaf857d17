package io.dredge.translator.bound;

import io.dredge.translator.clause.Clause;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import java.util.List;

/**
 * The clauses of one asserted axiom.
 *
 * @param triple its main triple
 */
record Inclusion(Fact triple, List<Clause> clauses) {
  Axiom axiom() {
    return Axiom.of(triple);
  }

  /** Names an axiom for a message. */
  static String describe(Schema schema, Fact triple) {
    return schema.sketch(triple.subject())
        + " "
        + Terms.show(triple.predicate())
        + " "
        + schema.sketch(triple.object());
  }
}
