package io.dredge.translator.clause;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.clause.Concept.And;
import io.dredge.translator.clause.Concept.AtLeast;
import io.dredge.translator.clause.Concept.AtLeastValues;
import io.dredge.translator.clause.Concept.AtMost;
import io.dredge.translator.clause.Concept.AtMostValues;
import io.dredge.translator.clause.Concept.Named;
import io.dredge.translator.clause.Concept.OneOf;
import io.dredge.translator.clause.Concept.Or;
import io.dredge.translator.clause.Concept.Self;
import io.dredge.translator.clause.DlClause.FewFillers;
import io.dredge.translator.clause.DlClause.FewValues;
import io.dredge.translator.clause.DlClause.Fillers;
import io.dredge.translator.clause.DlClause.Head;
import io.dredge.translator.clause.DlClause.Plain;
import io.dredge.translator.clause.DlClause.SomeValue;
import io.dredge.translator.clause.DlClause.ValueTest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/**
 * The structural transformation, after Motik, Shearer and Horrocks, "Hypertableau Reasoning for
 * Description Logics", JAIR 2009, section 4.1. A nested concept gets a fresh class, named after its
 * structure, and with the sign that keeps Horn axioms Horn.
 */
public final class Clausifier {
  private final Set<DlClause> clauses = new LinkedHashSet<>();
  private final Set<Concept> seen = new HashSet<>();
  private final Deque<Concept> open = new ArrayDeque<>();

  private Clausifier() {}

  /** The clauses which say that every individual is in the concept. */
  public static List<DlClause> clauses(Concept universal) {
    Clausifier normaliser = new Clausifier();
    normaliser.require(List.of(universal));
    while (!normaliser.open.isEmpty()) {
      normaliser.clausify(normaliser.open.remove());
    }
    return List.copyOf(normaliser.clauses);
  }

  private void require(List<Concept> disjuncts) {
    Concept union = Concept.or(disjuncts);
    if (seen.add(union)) {
      open.add(union);
    }
  }

  private void clausify(Concept union) {
    List<Concept> disjuncts = union instanceof Or or ? or.operands() : List.of(union);
    List<Concept> conjunctions = disjuncts.stream().filter(And.class::isInstance).toList();
    if (conjunctions.size() == 1 && conjunctions.get(0) instanceof And only) {
      for (Concept conjunct : only.operands()) {
        require(disjuncts.stream().map(each -> each == only ? conjunct : each).toList());
      }
      return;
    }
    Builder clause = new Builder();
    disjuncts.forEach(clause::add);
    clauses.add(
        new DlClause(
            List.copyOf(clause.body), List.copyOf(clause.tests), List.copyOf(clause.heads)));
  }

  /** A class or a complement that implies the concept. */
  private Named below(Concept concept, boolean positive) {
    if (concept instanceof Named named && named.positive() == positive) {
      return named;
    }
    Named fresh = new Named(Hidden.term("class", concept, positive), positive);
    require(List.of(fresh.negate(), concept));
    return fresh;
  }

  /** Whether the concept, as a disjunct, adds only to the body of a clause. */
  private static boolean isNegative(Concept concept) {
    if (concept instanceof And and) {
      return and.operands().stream().allMatch(Clausifier::isNegative);
    }
    if (concept instanceof Or or) {
      return or.operands().stream().allMatch(Clausifier::isNegative);
    }
    if (concept instanceof AtMost most) {
      return most.count() == 0 && isNegative(most.filler().negate());
    }
    return (concept instanceof Named named && !named.positive())
        || (concept instanceof OneOf oneOf && !oneOf.positive())
        || (concept instanceof Self self && !self.positive())
        || (concept instanceof AtMostValues values && values.count() == 0);
  }

  /** One clause in the making. */
  private final class Builder {
    private final Set<Atom> body = new LinkedHashSet<>();
    private final List<ValueTest> tests = new ArrayList<>();
    private final Set<Head> heads = new LinkedHashSet<>();
    private int variables;

    void add(Concept disjunct) {
      if (disjunct instanceof AtLeast least) {
        addAtLeast(least);
      } else if (disjunct instanceof AtMost most) {
        addAtMost(most);
      } else if (disjunct instanceof AtLeastValues least) {
        addAtLeastValues(least);
      } else if (disjunct instanceof AtMostValues most) {
        addAtMostValues(most);
      } else if (disjunct instanceof OneOf oneOf) {
        addOneOf(oneOf);
      } else if (disjunct instanceof Self self) {
        addAtom(self.role().atom(X, X), self.positive());
      } else {
        addClass(X, disjunct);
      }
    }

    private void addAtLeast(AtLeast least) {
      if (least.filler() instanceof OneOf oneOf && oneOf.positive()) {
        oneOf.individuals().forEach(each -> addAtom(least.role().atom(X, constant(each)), true));
      } else {
        Value type = least.filler().equals(Concept.TOP) ? null : below(least.filler(), true).type();
        heads.add(new Fillers(least.count(), least.role(), type));
      }
    }

    private void addAtMost(AtMost most) {
      if (most.count() == 0
          && most.filler() instanceof OneOf oneOf
          && oneOf.positive()
          && oneOf.individuals().size() == 1) {
        body.add(most.role().atom(X, constant(oneOf.individuals().get(0))));
        return;
      }
      Variable filler = variable();
      body.add(most.role().atom(X, filler));
      Concept excluded = most.filler().negate();
      if (most.count() == 0) {
        addClass(filler, excluded);
        return;
      }
      Value type = excluded.equals(Concept.BOTTOM) ? null : below(excluded, false).type();
      if (type != null) {
        body.add(type(filler, type));
      }
      heads.add(new FewFillers(most.count(), most.role(), type, filler));
    }

    private void addAtLeastValues(AtLeastValues least) {
      List<Value> members = least.range().members();
      if (members == null) {
        heads.add(new SomeValue(least.property()));
      } else {
        members.forEach(each -> addAtom(edge(X, least.property(), constant(each)), true));
      }
    }

    private void addAtMostValues(AtMostValues most) {
      Variable value = variable();
      body.add(edge(X, most.property(), value));
      tests.add(new ValueTest(most.property(), value, most.range()));
      if (most.count() > 0) {
        heads.add(new FewValues(most.property()));
      }
    }

    private void addOneOf(OneOf oneOf) {
      if (oneOf.positive()) {
        oneOf.individuals().forEach(each -> addAtom(edge(X, OWL.SAMEAS, constant(each)), true));
        return;
      }
      Value listed = Hidden.term("class", oneOf.individuals());
      for (Value each : oneOf.individuals()) {
        clauses.add(
            new DlClause(List.of(), List.of(), List.of(new Plain(type(constant(each), listed)))));
      }
      body.add(type(X, listed));
    }

    private void addClass(Variable individual, Concept concept) {
      if (!concept.equals(Concept.BOTTOM)) {
        Named named = below(concept, !isNegative(concept));
        addAtom(type(individual, named.type()), named.positive());
      }
    }

    private void addAtom(Atom atom, boolean positive) {
      if (positive) {
        heads.add(new Plain(atom));
      } else {
        body.add(atom);
      }
    }

    private Variable variable() {
      return variables++ == 0 ? Y : new Variable("y" + variables);
    }
  }
}
