package io.dredge.sail;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Random statements with trees, lists and tangles of blank nodes, from so few terms that many are
 * alike.
 */
final class RandomOntologies {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final Random random;

  RandomOntologies(Random random) {
    this.random = random;
  }

  /**
   * Statements that share no blank node with any others. With {@code tangled}, nodes may be shared
   * or on cycles.
   */
  List<Statement> component(List<@Nullable Resource> graphs, boolean tangled) {
    List<Statement> made = new ArrayList<>();
    Resource graph = pick(graphs);
    List<BNode> nodes = new ArrayList<>(List.of(VALUES.createBNode()));
    if (random.nextInt(4) > 0) {
      made.add(VALUES.createStatement(name(), name(), nodes.get(0), graph));
    }
    boolean list = random.nextInt(4) == 0;
    for (int i = random.nextInt(7); i > 0; i--) {
      BNode child = VALUES.createBNode();
      BNode parent = list ? nodes.get(nodes.size() - 1) : pick(nodes);
      made.add(VALUES.createStatement(parent, list ? RDF.REST : name(), child, graph));
      nodes.add(child);
    }
    for (BNode node : nodes) {
      for (int i = random.nextInt(3); i > 0; i--) {
        made.add(VALUES.createStatement(node, name(), object(), graph));
      }
    }
    for (int i = tangled ? random.nextInt(4) : 0; i > 0; i--) {
      made.add(VALUES.createStatement(pick(nodes), name(), pick(nodes), pick(graphs)));
    }
    made.add(VALUES.createStatement(name(), name(), object(), graph));
    return made;
  }

  /** Changes, drops or adds one statement. */
  void edit(List<Statement> component) {
    Statement some = pick(component);
    int kind = random.nextInt(3);
    if (kind < 2 && component.size() > 1) {
      component.remove(some);
    }
    if (kind > 0) {
      component.add(
          VALUES.createStatement(
              some.getSubject(), some.getPredicate(), object(), some.getContext()));
    }
  }

  /** The same with other blank nodes. */
  static List<Statement> renamed(Collection<Statement> statements) {
    Map<Value, Value> names = new HashMap<>();
    UnaryOperator<@Nullable Value> name =
        term ->
            term instanceof BNode ? names.computeIfAbsent(term, old -> VALUES.createBNode()) : term;
    List<Statement> renamed = new ArrayList<>();
    for (Statement each : statements) {
      renamed.add(
          VALUES.createStatement(
              (Resource) name.apply(each.getSubject()),
              each.getPredicate(),
              name.apply(each.getObject()),
              (Resource) name.apply(each.getContext())));
    }
    return renamed;
  }

  <T extends @Nullable Object> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private IRI name() {
    return Session.iri("n" + random.nextInt(2));
  }

  private Value object() {
    return random.nextBoolean() ? name() : VALUES.createLiteral(random.nextInt(2));
  }
}
