package io.dredge.translator.program;

import io.dredge.reasoner.rule.Relation;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The facts that hold, inferred and hidden ones included, in no particular order.
 *
 * <p>Every question put to it is remembered, and the translator is called again only when a commit
 * changes one of the answers. So a translator asks about schema and never about instance data.
 */
public interface Facts {
  /** The facts of a relation that match a pattern, in which null matches anything. */
  List<Fact> match(Relation relation, @Nullable Value... pattern);

  /** The asserted triples that have this subject. No rule can change the answer. */
  default List<Fact> assertedAbout(Value subject) {
    return triples(subject, null, null).stream().filter(Fact::asserted).toList();
  }

  /**
   * Says that rules are made from {@link #predicates} or {@link #classes} which derive something
   * else than that same predicate or class, or a name that it is equal to.
   */
  default void noteThatAnyTripleMatters() {}

  /** The predicates of all triples. */
  Set<Value> predicates();

  /** The objects of all {@code rdf:type} triples. */
  Set<Value> classes();

  default List<Fact> triples(
      @Nullable Value subject, @Nullable Value predicate, @Nullable Value object) {
    return match(Relation.TRIPLES, subject, predicate, object);
  }
}
