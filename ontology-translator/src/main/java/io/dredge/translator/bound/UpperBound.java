package io.dredge.translator.bound;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.atomsOf;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.predicateOf;
import static io.dredge.translator.emit.Atoms.type;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.graph.Traverser;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Rule;
import io.dredge.translator.clause.DlClause;
import io.dredge.translator.clause.DlClause.FewFillers;
import io.dredge.translator.clause.DlClause.FewValues;
import io.dredge.translator.clause.DlClause.Fillers;
import io.dredge.translator.clause.DlClause.Head;
import io.dredge.translator.clause.DlClause.Plain;
import io.dredge.translator.clause.DlClause.SomeValue;
import io.dredge.translator.clause.DlClause.ValueTest;
import io.dredge.translator.clause.Hidden;
import io.dredge.translator.emit.GeneratedRule;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.rl.PropertyRules;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Makes disjunctions conjunctions, and gives each existential its own invented individuals. Zhou,
 * Cuenca Grau, Horrocks, Wu and Banerjee, "Making the Most of Your Triple Store", WWW 2013.
 */
final class UpperBound {
  /** Nothing here says that invented individuals differ, so fewer of them lose no named fact. */
  static final int MOST_INVENTED = 16;

  private static final String RULE = "upper";

  private final Schema schema;
  private final GeneratedRules program;
  private final Individuals individuals;
  private final Set<Value> invented = new LinkedHashSet<>();

  /** The data properties that can have an invented value, each with an axiom that invents one. */
  private final Map<Value, Fact> withInventedValue = new LinkedHashMap<>();

  /** The data properties whose values an axiom limits in number, or to an enumeration. */
  private final Set<Value> limited = new HashSet<>();

  private final GeneratedRules finished;

  /** The rules that lead to an equality, which wait for their guards. */
  private final List<GeneratedRule> equating;

  UpperBound(Schema schema, GeneratedRules finished, Collection<GeneratedRule> equating) {
    this.schema = schema;
    this.finished = finished;
    this.equating = new ArrayList<>(equating);
    this.program =
        finished.into(
            rule -> {
              if (PropertyRules.leadsToEquality(rule.head())) {
                this.equating.add(rule);
              } else {
                finished.add(rule);
              }
            });
    this.individuals = new Individuals(schema, program);
  }

  void add(List<Inclusion> inclusions) {
    for (Inclusion inclusion : inclusions) {
      for (DlClause clause : inclusion.clauses()) {
        List<Condition> body = new ArrayList<>(clause.body());
        for (ValueTest test : clause.tests()) {
          body.addAll(test.possibly());
          if (test.range().others() != null) {
            limited.add(test.property());
          }
        }
        clause.heads().forEach(head -> add(inclusion, clause, body, head));
      }
    }
    keepInventedValuesApart();
    individuals.finish(invented);
  }

  private void add(Inclusion inclusion, DlClause clause, List<Condition> body, Head head) {
    Axiom axiom = inclusion.axiom();
    if (head instanceof Plain plain) {
      individuals.addRule(RULE, axiom, plain.atom(), body);
    } else if (head instanceof Fillers fillers) {
      addFillers(inclusion, clause, body, fillers);
    } else if (head instanceof FewFillers few) {
      // Any two of the fillers may be the two that are the same.
      program.add(
          RULE,
          axiom,
          few.equality(),
          Stream.concat(body.stream(), few.secondFiller().stream()).toList());
    } else if (head instanceof SomeValue some) {
      Constant value = constant(Hidden.term("value", clause, head));
      program.add(RULE, axiom, helper("inventedValue", value));
      individuals.addRule(RULE, axiom, edge(X, some.property(), value), body);
      withInventedValue.putIfAbsent(some.property(), inclusion.triple());
    } else {
      limited.add(((FewValues) head).property());
    }
  }

  private void addFillers(
      Inclusion inclusion, DlClause clause, List<Condition> body, Fillers fillers) {
    if (fillers.count() > MOST_INVENTED) {
      schema
          .warnings()
          .add(
              "A cardinality above the limit of "
                  + MOST_INVENTED
                  + " gets only that many invented individuals, which loses no answer",
              schema.sketch(inclusion.triple()));
    }
    List<Condition> needs = new ArrayList<>(body);
    if (needs.isEmpty()) {
      needs.add(individuals.any(X));
    }
    for (int i = 0; i < Math.min(fillers.count(), MOST_INVENTED); i++) {
      Value individual = Hidden.term("individual", clause, fillers, i);
      invented.add(individual);
      program.add(RULE, inclusion.axiom(), fillers.role().atom(X, constant(individual)), needs);
      if (fillers.type() != null) {
        program.add(RULE, inclusion.axiom(), type(constant(individual), fillers.type()), needs);
      }
    }
  }

  /** All individuals share an invented value, so an equality on it would merge all their values. */
  private void keepInventedValuesApart() {
    Multimap<Value, Value> above = ArrayListMultimap.create();
    for (Fact fact : schema.asserted(RDFS.SUBPROPERTYOF)) {
      above.put(fact.subject(), fact.object());
    }
    for (Fact fact : schema.asserted(OWL.EQUIVALENTPROPERTY)) {
      above.put(fact.subject(), fact.object());
      above.put(fact.object(), fact.subject());
    }
    for (Map.Entry<Value, Fact> entry : List.copyOf(withInventedValue.entrySet())) {
      Traverser.forGraph(above::get)
          .breadthFirst(entry.getKey())
          .forEach(property -> withInventedValue.putIfAbsent(property, entry.getValue()));
    }
    equating.forEach(rule -> finished.add(rule.guarded(guards(rule.rule()))));
    withInventedValue.forEach(
        (property, triple) -> {
          if (limited.contains(property)) {
            schema
                .warnings()
                .add(
                    Bounds.UPPER_LOST + ": an invented data value is kept out of an equality",
                    Terms.show(property) + " in " + schema.sketch(triple));
          }
        });
  }

  /** For a rule that leads to an equality, conditions that keep invented values out of it. */
  private List<Condition> guards(Rule rule) {

    Set<Condition> guards = new LinkedHashSet<>();
    for (Atom atom : atomsOf(rule.body())) {
      Value property = predicateOf(atom);
      if (property != null && withInventedValue.containsKey(property)) {
        limited.add(property);
        guards.add(new Negation(List.of(), List.of(helper("inventedValue", atom.terms().get(2)))));
      }
    }
    return List.copyOf(guards);
  }
}
