package io.dredge.translator.clause;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.emit.Atoms;
import io.dredge.translator.emit.Substitution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.jspecify.annotations.Nullable;

/**
 * If the body holds, one of the heads does. With no head it is a constraint. The individual that it
 * is about is {@code ?x}, and a variable that no body atom has ranges over all individuals.
 *
 * @param tests the data ranges that values in the body must be in
 */
public record DlClause(List<Atom> body, List<ValueTest> tests, List<Head> heads) {
  /** One disjunct. */
  public sealed interface Head {}

  /** A class, property or {@code owl:sameAs} atom. */
  public record Plain(Atom atom) implements Head {}

  /** {@code ?x} has this many fillers, of the class unless that is null. */
  public record Fillers(int count, ObjectRole role, @Nullable Value type) implements Head {}

  /** {@code ?x} has a value for the data property. */
  public record SomeValue(Value property) implements Head {}

  /**
   * Of any {@code count + 1} fillers of {@code ?x}, two are the same. The body has one of them, as
   * {@code filler}.
   */
  public record FewFillers(int count, ObjectRole role, @Nullable Value type, Variable filler)
      implements Head {
    /** The conditions for a second filler, {@code ?z}. */
    public List<Condition> secondFiller() {
      List<Condition> conditions = new ArrayList<>(List.of(role.atom(Atoms.X, Atoms.Z)));
      if (type != null) {
        conditions.add(Atoms.type(Atoms.Z, type));
      }
      conditions.add(
          Atoms.filter(Atoms.distinct(filler, Atoms.Z), Atoms.notBothLiterals(filler, Atoms.Z)));
      return conditions;
    }

    /** That the two fillers are the same. */
    public Atom equality() {
      return Atoms.edge(filler, OWL.SAMEAS, Atoms.Z);
    }
  }

  /** {@code ?x} has at most so many values for the data property. The body has one of them. */
  public record FewValues(Value property) implements Head {}

  /** The value that a data property gives a variable is in a range. */
  public record ValueTest(Value property, Variable value, DataRange range) {
    /** Holds only if the test does. */
    public List<Condition> certainly() {
      return range.in().equals(DataRange.TRUE) ? List.of() : List.of(on(range.in()));
    }

    /** Holds whenever the test does. */
    public List<Condition> possibly() {
      return range.out().equals(DataRange.FALSE) ? List.of() : List.of(on(Atoms.not(range.out())));
    }

    private Condition on(Expression test) {
      return new Filter(new Substitution(Map.of(Atoms.Y, value)).apply(test));
    }
  }
}
