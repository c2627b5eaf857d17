package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.distinct;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.helper;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.datatype.ValueFunctions;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Question;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Problem;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Warns of the named classes that can have no member: those below two disjoint classes, or below
 * {@code owl:Nothing}. Rules over the closure of the hierarchy find the first kind.
 */
record EmptyClasses(Schema schema, GeneratedRules program, Twins twins) {

  private static final String RULE = "empty-class";
  private static final Problem BELOW_TWO =
      Problem.listingAll(
          "A class can have no member, because it is below classes that are disjoint");
  private static final Problem BELOW_NOTHING =
      Problem.listingAll("A class can have no member, because it is below owl:Nothing");

  private static final Variable AXIOM = new Variable("axiom");
  private static final Variable I = new Variable("i");
  private static final Variable J = new Variable("j");
  private static final Atom EMPTY = helper("empty", X, Y, Z);

  void declare() {
    Units units = schema.units();
    Consumer<Boolean> general = units.shared(this::addGeneral);
    for (IRI predicate : List.of(OWL.DISJOINTWITH, OWL.COMPLEMENTOF)) {
      schema.each(
          predicate,
          fact -> {
            // Every class is below owl:Thing, but only for a declared one is that inferred.
            Value one = fact.subject().equals(OWL.THING) ? fact.object() : fact.subject();
            Value other = fact.object().equals(OWL.THING) ? one : fact.object();
            program.add(RULE, Axiom.of(fact), helper("disjoint", named(one), named(other)));
            general.accept(false);
          });
    }
    Consumer<Listing> members =
        list -> {
          for (Fact cell : list.cells()) {
            program.add(
                RULE,
                list.axiomFor(cell),
                helper(
                    "disjointMember",
                    constant(list.link().object()),
                    constant(cell.subject()),
                    named(cell.object())));
          }
          general.accept(true);
        };
    schema.eachList(OWL.ALLDISJOINTCLASSES, OWL.MEMBERS, members);
    schema.eachAsserted(OWL.DISJOINTUNIONOF, link -> schema.listQuietly(link).forEach(members));
    declareWarnings();
  }

  /** A class that has several causes is named once, with the first. */
  private void declareWarnings() {
    Units units = schema.units();
    Ledger<Value, String> causes = units.ledger(Comparator.<String>naturalOrder());
    units.each(
        units.facts(Question.of(EMPTY.relation(), null, null, null)),
        fact ->
            causes.enter(
                fact.subject(),
                Stream.of(fact.predicate(), fact.object())
                    .distinct()
                    .map(schema::sketch)
                    .sorted()
                    .collect(Collectors.joining(" and "))));
    units.each(
        causes.keys(),
        type ->
            schema
                .warnings()
                .add(
                    BELOW_TWO,
                    Terms.show(type) + " (below " + causes.first(type).orElseThrow() + ")"));
    units.each(
        units.facts(Question.triples(null, RDFS.SUBCLASSOF, OWL.NOTHING)),
        fact -> {
          if (fact.subject().isIRI() && !fact.subject().equals(OWL.NOTHING)) {
            schema.warnings().add(BELOW_NOTHING, Terms.show(fact.subject()));
          }
        });
  }

  /** A class is below itself only if it is declared, so that case has rules of its own. */
  private void addGeneral(boolean forLists) {
    program.output().observe(EMPTY);
    if (forLists) {
      Atom under = helper("underDisjoint", X, AXIOM, I, Y);
      program.add(
          RULE,
          Axiom.NONE,
          helper("underDisjoint", X, AXIOM, I, X),
          helper("disjointMember", AXIOM, I, X),
          isNamed());
      program.add(
          RULE, Axiom.NONE, under, helper("disjointMember", AXIOM, I, Y), below(X, Y), isNamed());
      add(
          EMPTY,
          under,
          helper("underDisjoint", X, AXIOM, J, Z),
          filter(distinct(I, J), ValueFunctions.BEFORE.call(I, J)));
    } else {
      add(EMPTY, helper("disjoint", Y, Z), below(X, Y), below(X, Z));
      add(helper("empty", X, X, Y), helper("disjoint", X, Y), below(X, Y));
      add(helper("empty", X, Y, X), helper("disjoint", Y, X), below(X, Y));
      add(helper("empty", X, X, X), helper("disjoint", X, X));
    }
  }

  /** What is below {@code owl:Nothing} is below every class, and has its own warning. */
  private void add(Atom head, Condition... causes) {
    List<Condition> body = new ArrayList<>(List.of(causes));
    body.add(isNamed());
    body.add(new Negation(List.of(), List.of(below(X, constant(OWL.NOTHING)))));
    program.add(RULE, Axiom.NONE, head, body);
  }

  private static Filter isNamed() {
    return filter(Call.of("ISIRI", X), distinct(X, constant(OWL.NOTHING)));
  }

  private static Atom below(Term sub, Term sup) {
    return edge(sub, RDFS.SUBCLASSOF, sup);
  }

  private Constant named(Value type) {
    return constant(twins.representative(type));
  }
}
