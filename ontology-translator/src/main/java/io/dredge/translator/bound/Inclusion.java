package io.dredge.translator.bound;

import io.dredge.translator.clause.DlClause;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import java.util.List;

/**
 * The clauses of one asserted axiom. Compared by identity, which keeps what holds one cheap to
 * hash.
 */
final class Inclusion {
  private final Fact triple;
  private final Axiom axiom;
  private final List<DlClause> clauses;

  Inclusion(Fact triple, Axiom axiom, List<DlClause> clauses) {
    this.triple = triple;
    this.axiom = axiom;
    this.clauses = clauses;
  }

  /** Its main triple, by which messages name it. */
  Fact triple() {
    return triple;
  }

  Axiom axiom() {
    return axiom;
  }

  List<DlClause> clauses() {
    return clauses;
  }
}
