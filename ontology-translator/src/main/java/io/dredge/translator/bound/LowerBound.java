package io.dredge.translator.bound;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.atomsOf;
import static io.dredge.translator.emit.Atoms.classOf;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.translator.clause.DlClause;
import io.dredge.translator.clause.DlClause.FewFillers;
import io.dredge.translator.clause.DlClause.Fillers;
import io.dredge.translator.clause.DlClause.Plain;
import io.dredge.translator.clause.DlClause.SomeValue;
import io.dredge.translator.clause.Hidden;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Problem;
import io.dredge.translator.schema.Schema;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;

/**
 * Keeps the Horn clauses, transposes those that have only class atoms as heads, and drops the rest.
 */
final class LowerBound {
  /** How every warning starts about answers that may be missing. All that is derived stays true. */
  static final String INCOMPLETE = "The lower bound may miss answers";

  private static final Problem EXISTENTIAL =
      new Problem(
          INCOMPLETE + ": an axiom that concludes an existential is used only in part",
          "The ruleset owl2-upper uses such axioms",
          false);

  private static final String RULE = "horn";

  /** A Horn clause that derives a property or an equality. */
  private record Reader(List<Atom> body, Inclusion source) {}

  private final Schema schema;
  private final Individuals individuals;
  private final List<ClassClause> classClauses = new ArrayList<>();
  private final List<Reader> readers = new ArrayList<>();

  LowerBound(Schema schema, GeneratedRules program) {
    this.schema = schema;
    this.individuals = new Individuals(schema, program);
  }

  void add(List<Inclusion> inclusions) {
    inclusions.forEach(inclusion -> inclusion.clauses().forEach(clause -> add(inclusion, clause)));
    Marking marking = Marking.of(classClauses);
    List<Transposed> transposed = new ArrayList<>();
    for (ClassClause clause : classClauses) {
      if (Stream.concat(clause.body().stream(), clause.heads().stream())
          .anyMatch(marking::isDisjunctive)) {
        transposed.addAll(Transposed.of(clause, marking));
      }
    }
    new Transposition(schema, individuals, marking, transposed).add(goals(marking));
    individuals.finish(List.of());
    report(marking);
  }

  private void add(Inclusion source, DlClause clause) {
    List<Condition> filters =
        clause.tests().stream().flatMap(test -> test.certainly().stream()).toList();
    List<Condition> body = Stream.concat(clause.body().stream(), filters.stream()).toList();
    List<Atom> atoms =
        clause.heads().stream()
            .filter(Plain.class::isInstance)
            .map(head -> ((Plain) head).atom())
            .toList();
    boolean plain = atoms.size() == clause.heads().size();
    Axiom axiom = source.axiom();
    if (plain && atoms.size() <= 1) {
      individuals.addRule(
          RULE,
          axiom,
          atoms.isEmpty() ? GeneratedRules.contradiction(X, source.triple().terms()) : atoms.get(0),
          body);
    }
    if (plain && atoms.stream().allMatch(atom -> classOf(atom) != null)) {
      // A fact about a constant needs no transposing, and a clause that repeats itself says
      // nothing.
      if (atoms.stream().allMatch(atom -> !atom.binds().isEmpty() && !body.contains(atom))) {
        new ClassClause(clause.body(), filters, atoms, source)
            .narrow()
            .forEach(this::addClassClause);
      }
    } else if (plain && atoms.size() == 1) {
      readers.add(new Reader(clause.body(), source));
    } else if (clause.heads().size() == 1
        && clause.heads().get(0) instanceof FewFillers few
        && few.count() == 1) {
      individuals.addRule(
          RULE,
          axiom,
          few.equality(),
          Stream.concat(body.stream(), few.secondFiller().stream()).toList());
      readers.add(
          new Reader(
              Stream.concat(clause.body().stream(), atomsOf(few.secondFiller()).stream())
                  .distinct()
                  .toList(),
              source));
    } else if (clause.heads().stream()
        .anyMatch(head -> head instanceof Fillers || head instanceof SomeValue)) {
      schema.warn(EXISTENTIAL, source.triple());
    } else {
      warn(
          "an axiom that limits data values, or concludes a choice of equalities or of property values, is used only in part",
          source);
    }
  }

  private void addClassClause(ClassClause clause) {
    classClauses.add(clause);
    if (clause.heads().size() == 1) {
      individuals.addRule(
          RULE, clause.source().axiom(), clause.heads().get(0), clause.conditions());
    }
  }

  /** The marked classes that someone sees: a query, or a rule that is not transposed. */
  private List<Value> goals(Marking marking) {
    Set<Value> read = new HashSet<>();
    for (Reader reader : readers) {
      if (reader.body().stream().anyMatch(marking::isDisjunctive)) {
        warn(
            "an axiom concludes a property or an equality from a class that may hold only by cases",
            reader.source());
        reader.body().forEach(atom -> read.add(ClassClause.classIn(atom)));
      }
    }
    return marking.marked().stream()
        .filter(type -> !Hidden.isHidden(type) || read.contains(type))
        .toList();
  }

  private void report(Marking marking) {
    String verdict =
        marking.found()
            ? "A marking was found, so reasoning by cases is complete for the axioms that conclude a choice of classes"
            : INCOMPLETE
                + ": no marking was found for the axioms that conclude a choice of classes";
    for (ClassClause clause : classClauses) {
      if (clause.heads().size() > 1) {
        schema.warn(verdict, clause.source().triple());
      }
    }
  }

  private void warn(String problem, Inclusion source) {
    schema.warn(INCOMPLETE + ": " + problem, source.triple());
  }
}
