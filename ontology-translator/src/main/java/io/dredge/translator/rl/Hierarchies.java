package io.dredge.translator.rl;

import io.dredge.translator.program.Fact;
import io.dredge.translator.rl.Hierarchy.Edge;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Restriction;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The class and the property hierarchy of an ontology, as far as asserted triples give them. */
public record Hierarchies(Hierarchy classes, Hierarchy properties) {
  /** Restrictions nested deeper than this are compared by rules that test the inferred edge. */
  private static final int DEEPEST_NESTING = 8;

  private record Shape(Value property, Value filler) {}

  static Hierarchies ofRdfs(Schema schema) {
    Hierarchies both = new Hierarchies(new Hierarchy(), new Hierarchy());
    for (Fact fact : schema.asserted(RDFS.SUBCLASSOF)) {
      both.classes.add(new Edge(fact.subject(), fact.object(), "rdfs9", Axiom.of(fact)));
    }
    for (Fact fact : schema.asserted(RDFS.SUBPROPERTYOF)) {
      both.properties.add(new Edge(fact.subject(), fact.object(), "rdfs7", Axiom.of(fact)));
    }
    return both;
  }

  public static Hierarchy ofProperties(Schema schema) {
    Hierarchies both = new Hierarchies(new Hierarchy(), new Hierarchy());
    both.readProperties(schema);
    return both.properties;
  }

  static Hierarchies ofOwl(Schema schema, Twins twins) {
    Hierarchies both = new Hierarchies(new Hierarchy(), new Hierarchy());
    both.readProperties(schema);
    both.readClasses(schema, twins);
    List<List<Restriction>> kinds = new ArrayList<>();
    for (Comparison kind : Comparison.values()) {
      kinds.add(
          kind.read(schema, twins).stream().filter(each -> each.axiom().isAsserted()).toList());
    }
    boolean grown = true;
    for (int depth = 0; grown && depth < DEEPEST_NESTING; depth++) {
      grown = false;
      Iterator<List<Restriction>> restrictions = kinds.iterator();
      for (Comparison kind : Comparison.values()) {
        for (Edge edge : both.compare(kind, restrictions.next())) {
          grown |= both.classes.add(edge);
        }
      }
    }
    return both;
  }

  private void readProperties(Schema schema) {
    for (Fact fact : schema.asserted(RDFS.SUBPROPERTYOF)) {
      properties.add(new Edge(fact.subject(), fact.object(), "prp-spo1", Axiom.of(fact)));
    }
    for (Fact fact : schema.asserted(OWL.EQUIVALENTPROPERTY)) {
      properties.add(new Edge(fact.subject(), fact.object(), "prp-eqp1", Axiom.of(fact)));
      properties.add(new Edge(fact.object(), fact.subject(), "prp-eqp2", Axiom.of(fact)));
    }
    for (IRI kind : List.of(OWL.OBJECTPROPERTY, OWL.DATATYPEPROPERTY)) {
      for (Fact fact : schema.typed(kind)) {
        if (fact.asserted()) {
          properties.add(new Edge(fact.subject(), fact.subject(), "prp-spo1", Axiom.NONE));
        }
      }
    }
  }

  private void readClasses(Schema schema, Twins twins) {
    for (Fact fact : schema.asserted(RDFS.SUBCLASSOF)) {
      add(twins, fact.subject(), fact.object(), "cax-sco", Axiom.of(fact));
    }
    for (Fact fact : schema.asserted(OWL.EQUIVALENTCLASS)) {
      add(twins, fact.subject(), fact.object(), "cax-eqc1", Axiom.of(fact));
      add(twins, fact.object(), fact.subject(), "cax-eqc2", Axiom.of(fact));
    }
    for (IRI operator : List.of(OWL.INTERSECTIONOF, OWL.UNIONOF)) {
      for (Listing list : schema.lists(operator)) {
        for (Fact cell : list.axiom().isAsserted() ? list.cells() : List.<Fact>of()) {
          if (operator.equals(OWL.UNIONOF)) {
            add(twins, cell.object(), list.owner(), "cls-uni", list.axiomFor(cell));
          } else {
            add(twins, list.owner(), cell.object(), "cls-int2", list.axiomFor(cell));
          }
        }
      }
    }
    Set<Value> declared = new LinkedHashSet<>(List.of(OWL.THING, OWL.NOTHING));
    for (Fact fact : schema.typed(OWL.CLASS)) {
      if (fact.asserted()) {
        declared.add(twins.representative(fact.subject()));
      }
    }
    for (Value type : declared) {
      classes.add(entailed(type, type));
      classes.add(entailed(type, OWL.THING));
      classes.add(entailed(OWL.NOTHING, type));
    }
  }

  private void add(Twins twins, Value sub, Value sup, String rule, Axiom axiom) {
    classes.add(new Edge(twins.representative(sub), twins.representative(sup), rule, axiom));
  }

  /** The edges from each restriction to the nearest ones that the schema rules put it next to. */
  private List<Edge> compare(Comparison kind, List<Restriction> restrictions) {
    Map<Shape, Set<Value>> nodes = new LinkedHashMap<>();
    for (Restriction each : restrictions) {
      nodes
          .computeIfAbsent(new Shape(each.property(), each.filler()), key -> new LinkedHashSet<>())
          .add(each.node());
    }
    List<Edge> edges = new ArrayList<>();
    nodes.forEach(
        (shape, own) -> {
          Function<Value, Set<Value>> withProperty =
              property -> nodes.getOrDefault(new Shape(property, shape.filler()), Set.of());
          for (Value other : nearest(properties, shape.property(), withProperty)) {
            own.forEach(
                node ->
                    edges.add(kind.isAntitone() ? entailed(other, node) : entailed(node, other)));
          }
          if (kind.byFiller != null) {
            Function<Value, Set<Value>> withFiller =
                filler -> nodes.getOrDefault(new Shape(shape.property(), filler), Set.of());
            for (Value other : nearest(classes, shape.filler(), withFiller)) {
              own.forEach(node -> edges.add(entailed(node, other)));
            }
          }
        });
    return edges;
  }

  private static List<Value> nearest(
      Hierarchy hierarchy, Value start, Function<Value, Set<Value>> nodes) {
    return hierarchy.reach(start, term -> nodes.apply(term).isEmpty()).stream()
        .flatMap(term -> nodes.apply(term).stream())
        .toList();
  }

  private static Edge entailed(Value sub, Value sup) {
    return new Edge(sub, sup, "cax-sco", Axiom.entailed(sub, RDFS.SUBCLASSOF, sup));
  }
}
