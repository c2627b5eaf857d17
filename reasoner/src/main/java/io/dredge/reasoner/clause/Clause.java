package io.dredge.reasoner.clause;

import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Relation;
import java.util.List;
import org.eclipse.rdf4j.model.Value;

/** Something that derives facts. */
public sealed interface Clause {
  /** A rule with one head, and a body of atoms, negated single atoms, filters and binds. */
  record Plain(Atom head, List<Condition> body) implements Clause {}

  /** Keeps one fact of {@code results} for each group of {@code members}. */
  record Grouping(Atom results, Atom members, Aggregate aggregate) implements Clause {}

  /** Derives the predicate between all nodes of each connected component of {@code edges}. */
  record Components(Value predicate, Relation edges) implements Clause {}

  /** Keeps a copy in {@code edges} of each explicit triple of the predicate. */
  record Mirror(Value predicate, Relation edges) implements Clause {}
}
