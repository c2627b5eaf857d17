package io.dredge.translator.bound;

import io.dredge.translator.clause.Clausifier;
import io.dredge.translator.clause.Concept;
import io.dredge.translator.clause.DlClause;
import io.dredge.translator.clause.ObjectRole;
import io.dredge.translator.owlapi.AxiomParser;
import io.dredge.translator.owlapi.UnreadableAxiomException;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Reads the asserted class axioms as clauses. It remembers what it parsed in the last translation.
 */
final class Inclusions {
  /** A longer list of disjoint classes would give too many pairs. */
  static final int MOST_DISJOINT = 200;

  private final String consequence;
  private final AxiomParser parser = new AxiomParser();
  private Map<List<List<Value>>, List<DlClause>> parsed = Map.of();

  /** The consequence starts the warning about an axiom that cannot be read. */
  Inclusions(String consequence) {
    this.consequence = consequence;
  }

  List<Inclusion> read(Schema schema, Twins twins) {
    Reading reading = new Reading(schema, twins);
    reading.readClassAxioms();
    reading.readPropertyAxioms();
    reading.readDefinitions();
    parsed = reading.nowParsed;
    return reading.inclusions;
  }

  /** One pass over the schema. */
  private final class Reading {
    private final Schema schema;
    private final Twins twins;
    private final AxiomGraph kinds;
    private final List<Inclusion> inclusions = new ArrayList<>();
    private final Map<List<List<Value>>, List<DlClause>> nowParsed = new HashMap<>();

    Reading(Schema schema, Twins twins) {
      this.schema = schema;
      this.twins = twins;
      this.kinds = new AxiomGraph(schema);
    }

    void readClassAxioms() {
      for (IRI predicate : List.of(RDFS.SUBCLASSOF, OWL.EQUIVALENTCLASS, OWL.DISJOINTWITH)) {
        for (Fact fact : schema.asserted(predicate)) {
          if (fact.subject().isIRI() && fact.object().isIRI()) {
            addPlain(fact);
          } else if (!kinds.isDataRange(fact.subject()) && !kinds.isDataRange(fact.object())) {
            parse(
                fact,
                graph ->
                    graph.add(
                        graph.expression(fact.subject()),
                        predicate,
                        graph.expression(fact.object())));
          }
        }
      }
      for (Fact fact : schema.asserted(OWL.DISJOINTUNIONOF)) {
        parse(
            fact,
            graph ->
                graph.add(
                    graph.opaque(fact.subject()),
                    OWL.DISJOINTUNIONOF,
                    graph.list(fact, graph::expression)));
      }
      for (Listing list : schema.lists(OWL.ALLDISJOINTCLASSES, OWL.MEMBERS)) {
        if (list.axiom().isAsserted()) {
          addAllDisjoint(list);
        }
      }
    }

    void readPropertyAxioms() {
      for (IRI predicate : List.of(RDFS.DOMAIN, RDFS.RANGE)) {
        for (Fact fact : schema.asserted(predicate)) {
          if (fact.object().isBNode() && !kinds.is(fact.subject(), OWL.ANNOTATIONPROPERTY)) {
            parse(
                fact,
                graph ->
                    graph.add(
                        graph.property(fact.subject(), fact.object()),
                        predicate,
                        graph.expression(fact.object())));
          }
        }
      }
      for (Fact fact : schema.typed(OWL.REFLEXIVEPROPERTY)) {
        if (fact.asserted()) {
          add(fact, new Concept.Self(new ObjectRole(fact.subject(), false), true));
        }
      }
      for (Fact fact : schema.match(OWL.TOPOBJECTPROPERTY, RDFS.SUBPROPERTYOF, null)) {
        if (fact.asserted() && !fact.object().equals(fact.subject())) {
          warn("an axiom uses the universal property", fact);
        }
      }
    }

    /**
     * A class with a name is equivalent to what its own triples define. So is a blank one that no
     * class axiom mentions: it is there for a class assertion or a key.
     */
    void readDefinitions() {
      Set<Value> keyed =
          schema.asserted(OWL.HASKEY).stream().map(Fact::subject).collect(Collectors.toSet());
      for (Fact key : schema.about(OWL.THING, OWL.HASKEY)) {
        if (key.asserted()) {
          // OWL 2 RL takes for an owl:Thing only what is in a declared class.
          add(key, new Concept.Named(OWL.THING, true));
        }
      }
      for (IRI predicate : Schema.DEFINING) {
        for (Fact fact : schema.asserted(predicate)) {
          Value node = fact.subject();
          if (kinds.isDataRange(node)
              || (node.isBNode() && !keyed.contains(node) && isMentioned(node))) {
            continue;
          }
          parse(
              fact,
              graph -> {
                Value name = graph.opaque(twins.representative(node));
                Value definition = graph.definition(node, List.of(predicate));
                if (node.isIRI()) {
                  graph.add(name, OWL.EQUIVALENTCLASS, definition);
                } else if (keyed.contains(node)) {
                  graph.add(definition, RDFS.SUBCLASSOF, name);
                } else {
                  graph.add(name, RDFS.SUBCLASSOF, definition);
                }
              });
        }
      }
    }

    private boolean isMentioned(Value node) {
      return schema.mentionOf(node).isPresent()
          || Stream.of(RDFS.SUBCLASSOF, OWL.EQUIVALENTCLASS, OWL.DISJOINTWITH)
              .anyMatch(
                  predicate ->
                      schema.match(node, predicate, null).stream().anyMatch(Fact::asserted));
    }

    /** An axiom between two names is its own normal form, and most axioms are of this kind. */
    private void addPlain(Fact fact) {
      Concept subject = Concept.named(fact.subject());
      Concept object = Concept.named(fact.object());
      add(
          fact,
          Concept.implies(
              subject, fact.predicate().equals(OWL.DISJOINTWITH) ? object.negate() : object));
      if (fact.predicate().equals(OWL.EQUIVALENTCLASS)) {
        add(fact, Concept.implies(object, subject));
      }
    }

    private void addAllDisjoint(Listing list) {
      Fact link = list.link();
      if (list.cells().size() <= MOST_DISJOINT) {
        parse(
            link,
            graph -> {
              Value axiom = graph.fresh();
              graph.cite(list.axiom());
              graph.add(axiom, RDF.TYPE, OWL.ALLDISJOINTCLASSES);
              graph.add(axiom, OWL.MEMBERS, graph.list(link, graph::expression));
            });
      } else if (!consequence.equals(Bounds.UPPER_LOST)
          || list.members().stream().anyMatch(Value::isBNode)) {
        warn("a list of disjoint classes has more than " + MOST_DISJOINT + " members", link);
      }
    }

    private void add(Fact fact, Concept universal) {
      inclusions.add(new Inclusion(fact, Axiom.of(fact), Clausifier.clauses(universal)));
    }

    private void parse(Fact fact, Consumer<AxiomGraph> collector) {
      try {
        AxiomGraph graph = new AxiomGraph(schema);
        collector.accept(graph);
        List<List<Value>> triples = graph.triples();
        List<DlClause> clauses = nowParsed.getOrDefault(triples, parsed.get(triples));
        if (clauses == null) {
          clauses = Clausifier.clauses(Concept.and(parser.parse(triples)));
        }
        nowParsed.put(triples, clauses);
        inclusions.add(new Inclusion(fact, graph.axiom(Axiom.of(fact)), clauses));
      } catch (UnreadableAxiomException e) {
        warn(e.getMessage(), fact);
      }
    }

    private void warn(String reason, Fact fact) {
      schema.warn(consequence + ": " + reason, fact);
    }
  }
}
