package io.dredge.sail.naive;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.QuadPattern;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/** Fills in the templates of {@code CONSTRUCT}, {@code INSERT} and {@code DELETE}. */
final class NaiveTemplates {
  private static final ValueFactory FACTORY = SimpleValueFactory.getInstance();

  private NaiveTemplates() {}

  /** The quads that are legal RDF. Those outside {@code GRAPH} go to the given graph. */
  static Set<Statement> fill(List<QuadPattern> template, List<NaiveRow> rows, @Nullable IRI graph) {
    Set<Statement> quads = new LinkedHashSet<>();
    for (NaiveRow row : rows) {
      Map<Value, Value> fresh = new HashMap<>();
      Function<Expr.Node, @Nullable Value> term =
          node ->
              node instanceof Const constant && constant.value().isBNode()
                  ? fresh.computeIfAbsent(constant.value(), label -> FACTORY.createBNode())
                  : row.get(node);
      for (QuadPattern line : template) {
        Value object = term.apply(line.object());
        Value name = line.graph() == null ? graph : term.apply(line.graph());
        if (term.apply(line.subject()) instanceof Resource subject
            && term.apply(line.predicate()) instanceof IRI predicate
            && object != null
            && (line.graph() == null || name instanceof Resource)) {
          quads.add(FACTORY.createStatement(subject, predicate, object, (Resource) name));
        }
      }
    }
    return quads;
  }
}
