package io.dredge.translator.program;

import io.dredge.reasoner.rule.Relation;
import java.util.Arrays;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that a translation reads, in which null matches anything.
 *
 * @param assertedOnly whether inferred triples are left out, so that no rule can change the answer
 */
public record Question(Relation relation, List<@Nullable Value> terms, boolean assertedOnly) {

  /** The predicates of all triples, each as a fact of one term. */
  public static final Question PREDICATES = special("predicates");

  /** The objects of all {@code rdf:type} triples, in the same way. */
  public static final Question CLASSES = special("classes");

  /**
   * Has no answers. It says that rules are made from {@link #PREDICATES} or {@link #CLASSES} which
   * derive something else than that same predicate or class, or a name that it is equal to.
   */
  public static final Question ANY_TRIPLE_MATTERS = special("any triple");

  public static Question of(Relation relation, @Nullable Value... terms) {
    return new Question(relation, Arrays.asList(terms), false);
  }

  public static Question triples(
      @Nullable Value subject, @Nullable Value predicate, @Nullable Value object) {
    return of(Relation.TRIPLES, subject, predicate, object);
  }

  /** The same pattern, for asserted triples alone. */
  public Question asserted() {
    return new Question(relation, terms, true);
  }

  private static Question special(String name) {
    return of(new Relation(Relation.Kind.HIDDEN, name, 1), (Value) null);
  }
}
