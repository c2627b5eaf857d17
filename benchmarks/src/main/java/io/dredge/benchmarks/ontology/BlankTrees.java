package io.dredge.benchmarks.ontology;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** Finds the triples that spell out an axiom's anonymous expressions. */
final class BlankTrees {
  private final Map<Value, List<Statement>> bySubject;

  BlankTrees(List<Statement> ontology) {
    bySubject = ontology.stream().collect(Collectors.groupingBy(Statement::getSubject));
  }

  /** The triple, and all that is said of the blank nodes below it. */
  List<Statement> from(Statement root) {
    Set<Statement> tree = new LinkedHashSet<>();
    collect(root, tree);
    return List.copyOf(tree);
  }

  private void collect(Statement triple, Set<Statement> tree) {
    if (tree.add(triple) && triple.getObject().isBNode()) {
      bySubject.getOrDefault(triple.getObject(), List.of()).forEach(next -> collect(next, tree));
    }
  }
}
