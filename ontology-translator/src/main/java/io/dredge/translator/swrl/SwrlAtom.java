package io.dredge.translator.swrl;

import io.dredge.reasoner.rule.Term;
import java.util.List;
import org.eclipse.rdf4j.model.Value;

/**
 * An atom of a SWRL rule.
 *
 * @param predicate its class, property, data range or built-in
 */
record SwrlAtom(Kind kind, Value predicate, List<Term> arguments) {
  enum Kind {
    CLASS,
    DATA_RANGE,
    OBJECT_PROPERTY,
    DATA_PROPERTY,
    SAME,
    DIFFERENT,
    BUILT_IN
  }

  Term first() {
    return arguments.get(0);
  }

  Term second() {
    return arguments.get(1);
  }
}
