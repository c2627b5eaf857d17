package io.dredge.translator.bound;

import io.dredge.translator.clause.Clause;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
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
}
