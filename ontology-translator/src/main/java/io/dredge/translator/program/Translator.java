package io.dredge.translator.program;

import io.dredge.reasoner.rule.Relation;
import io.dredge.store.control.Trail;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;

/**
 * Turns the axioms among the facts into rules.
 *
 * <p>A commit alternates between translating and maintaining until the rules stay the same. The
 * result equals a fresh load as long as the rules depend on nothing but the set of facts, and a
 * rule made from an inferred fact keeps that fact in its body. The first update of a commit sees
 * the new asserted triples beside the old inferences.
 */
public interface Translator {

  /** A translation that has no rules until its first update. */
  Translation start(Facts facts, RuleSink sink, Trail trail);

  /** The inferred triples that take part in reasoning but are not shown. */
  List<Clutter> clutter();

  /** The helper relations whose facts are inconsistencies, each with the way to read a fact. */
  Map<Relation, Function<List<Value>, Clash>> clashes();

  /** Whether to warn that the literal's text is not one that its datatype allows. */
  boolean isIllTyped(Literal literal);
}
