package io.dredge.reasoner.deletion;

import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Stratum;
import io.dredge.reasoner.update.FactListener;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashSet;
import java.util.Set;

/** The facts of a stratum whose heads all name their predicate, class or relation. */
final class StratumFacts {
  private record Node(Table table, IntList pattern) {}

  private final Set<Node> nodes = new LinkedHashSet<>();
  private long facts;
  private long input;

  StratumFacts(Stratum stratum) {
    for (Placement placement : stratum.placements()) {
      if (nodes.add(node(placement.producer().head()))) {
        facts += placement.producer().head().population();
      }
      placement.producer().atoms().forEach(atom -> input += atom.population());
    }
  }

  long facts() {
    return facts;
  }

  /** The facts that its rules read, once for each atom. */
  long input() {
    return input;
  }

  void forEachFact(FactListener action) {
    for (Node node : nodes) {
      node.table()
          .current()
          .match(node.pattern().toIntArray())
          .forEach(row -> action.changed(node.table(), row));
    }
  }

  private static Node node(Pattern head) {
    int[] pattern = new int[head.table().arity()];
    if (head.table() instanceof TripleTable) {
      pattern[TripleTable.PREDICATE] = head.constants()[TripleTable.PREDICATE];
      if (pattern[TripleTable.PREDICATE] == Ids.RDF_TYPE) {
        pattern[TripleTable.OBJECT] = head.constants()[TripleTable.OBJECT];
      }
    }
    return new Node(head.table(), IntList.of(pattern));
  }
}
