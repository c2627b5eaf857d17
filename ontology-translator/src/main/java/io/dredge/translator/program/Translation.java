package io.dredge.translator.program;

import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The rules for the axioms among some facts, kept in step with them at a cost that follows the
 * change. It is the writer's alone, and all of it is undone with its trail.
 *
 * <p>After {@link #update}, it is what a new translation of the same facts would be.
 */
public interface Translation {

  /**
   * Notes that a fact which matches a watched question may have changed.
   *
   * @param now null if it is no answer to the question
   */
  void changed(Question question, List<Value> terms, @Nullable Fact now);

  /** Notes that a user's rule has come or gone, which may read hidden facts. */
  void setUserRule(Rule rule, boolean present);

  /**
   * Follows what has been noted, and tells the sink.
   *
   * @param maintained false while the inferences are still those of the old axioms. Delete an edge
   *     of a hierarchy, and nothing accounts for the part of the closure that is about to go; the
   *     rules for such triples wait for the next update.
   */
  void update(boolean maintained);

  /** Whether the next update has something to do. */
  boolean isBehind();

  /**
   * All rules as of the last update, also those that need not run because nothing reads what they
   * derive. Immutable, and the same object until they change.
   */
  Map<Rule, StatedRule> rules();

  /** Sentences about what the rules leave out, in the same way. */
  List<String> warnings();
}
