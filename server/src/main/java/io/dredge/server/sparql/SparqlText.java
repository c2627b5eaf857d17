package io.dredge.server.sparql;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.syntax.SparqlParser;
import io.dredge.server.fault.Refusal;
import io.dredge.store.control.Cancellation;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.jspecify.annotations.Nullable;

/**
 * SPARQL as a user gave it. Parsing it stops when the calling thread's work is cancelled.
 *
 * @param name its file in messages, or empty
 */
record SparqlText(String name, String text, @Nullable String base, int maxNesting) {
  SparqlQuery query(Set<Namespace> prefixes) {
    Map<String, String> known = new HashMap<>();
    prefixes.forEach(each -> known.put(each.getPrefix(), each.getName()));
    return parse(parser -> parser.query(text, base, known));
  }

  SparqlUpdate update() {
    return parse(parser -> parser.update(text, base, Map.of()));
  }

  private <T> T parse(Function<SparqlParser, T> form) {
    try {
      return form.apply(new SparqlParser(maxNesting, Cancellation::check));
    } catch (MalformedQueryException e) {

      throw Refusal.Kind.MALFORMED_QUERY.because(
          (name.isEmpty() ? "" : name + ", ") + e.getMessage(), e);
    }
  }
}
