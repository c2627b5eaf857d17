package io.dredge.translator.schema;

import io.dredge.translator.program.Fact;
import java.util.List;
import org.eclipse.rdf4j.model.Value;

/**
 * A well-formed list, together with the triple that points at it.
 *
 * @param link the triple whose object is the list
 * @param cells the {@code rdf:first} triples, in order
 * @param axiom the link and all triples of the list
 */
public record Listing(Fact link, List<Fact> cells, Axiom axiom) {
  private static final int LONGEST_CITED = 32;

  /** The term that the list belongs to. */
  public Value owner() {
    return link.subject();
  }

  public List<Value> members() {
    return cells.stream().map(Fact::object).toList();
  }

  /** The axiom for a rule about one member. Of a long list it cites only that, to stay linear. */
  public Axiom axiomFor(Fact cell) {
    return cells.size() <= LONGEST_CITED
        ? axiom
        : new Axiom(List.of(link.terms(), cell.terms()), axiom.inferred());
  }
}
