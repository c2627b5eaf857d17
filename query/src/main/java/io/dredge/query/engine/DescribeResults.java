package io.dredge.query.engine;

import io.dredge.query.operator.Block;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Operator;
import io.dredge.query.operator.TupleSet;
import io.dredge.query.term.QueryTerms;
import io.dredge.store.term.Ids;
import java.util.List;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code DESCRIBE}: a resource's own triples and those that lead to it, each
 * followed on through blank nodes in the same direction.
 */
final class DescribeResults extends GraphResults {
  private final int[] resources;
  private final int[] places;
  private final List<Direction> directions;
  private final int[] quad = new int[4];

  /**
   * Takes the registers of what to describe.
   *
   * @param outgoing matches a triple pattern by its subject
   * @param incoming matches the same pattern by its object
   * @param places that pattern's registers
   */
  DescribeResults(
      Execution execution,
      Operator plan,
      int[] resources,
      Operator outgoing,
      Operator incoming,
      int[] places) {
    super(execution, plan);
    this.resources = resources;
    this.places = places;
    directions =
        List.of(
            new Direction(outgoing, places[0], places[2]),
            new Direction(incoming, places[2], places[0]));
  }

  @Override
  void prepare(Block rows) {
    for (int i = 0; i < rows.size(); i++) {
      for (int register : resources) {
        int id = rows.row(i).get(register);
        directions.forEach(direction -> direction.reach(id));
      }
    }
  }

  @Override
  @Nullable BindingSet compute() {
    do {
      for (Direction direction : directions) {
        for (Block row = direction.next(); row != null; row = direction.next()) {
          for (int k = 0; k < places.length; k++) {
            quad[k] = row.get(places[k]);
          }
          if (isNew(quad)) {
            QueryTerms terms = execution.terms();
            return result(terms.value(quad[0]), terms.value(quad[1]), terms.value(quad[2]));
          }
        }
      }
    } while (nextRow() != null);
    return null;
  }

  private final class Direction {
    private final Operator match;
    private final int from;
    private final int to;
    private final TupleSet reached = new TupleSet(execution, 1);
    private final int[] one = new int[1];
    private final int[] only = {0};
    private final Block nodes = new Block(execution);
    private final Block start = Block.of(execution, execution.start());
    private int followed;
    private @Nullable Block triples;
    private int row;

    Direction(Operator match, int from, int to) {
      this.match = match;
      this.from = from;
      this.to = to;
    }

    void reach(int id) {
      one[0] = id;
      if (id > 0) {
        reached.add(one, 0, only);
      }
    }

    /** A block that stands on the next triple of the nodes so far, or null. */
    @Nullable Block next() {
      while (triples == null || row == triples.size()) {
        triples = triples == null ? null : match.next();
        row = 0;
        if (triples == null) {
          if (followed == reached.size()) {
            return null;
          }
          nodes.clear();
          nodes.add(start);
          nodes.set(from, reached.get(followed++, 0));
          match.open(nodes);
          triples = match.next();
        }
      }
      if (Ids.isBlank(triples.row(row++).get(to))) {
        reach(triples.get(to));
      }
      return triples;
    }
  }
}
