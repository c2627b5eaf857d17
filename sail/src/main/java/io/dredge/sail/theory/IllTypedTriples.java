package io.dredge.sail.theory;

import io.dredge.sail.Triple;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import io.dredge.translator.program.Translator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Literal;

/**
 * Keeps the asserted triples with an ill-typed literal in a table of their own, which rolls back
 * and has snapshots like any other.
 */
public final class IllTypedTriples {
  private static final int EXAMPLES = 3;

  private IllTypedTriples() {}

  public static Table table(Store store) {
    return store.relation("ill-typed", 3);
  }

  /** A warning about those in a view of the table, if there are any. */
  public static Optional<String> warning(TableView view, Dictionary dictionary) {
    IntList rows = new IntArrayList();
    view.match(Ids.NONE, Ids.NONE, Ids.NONE).forEach(rows::add);
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    String examples =
        rows.intStream()
            .limit(EXAMPLES)
            .mapToObj(
                row -> {
                  int[] ids = view.table().terms(row);
                  return new Triple(
                          dictionary.value(ids[0]),
                          dictionary.value(ids[1]),
                          dictionary.value(ids[2]))
                      .toString();
                })
            .collect(Collectors.joining("; "));
    return Optional.of(
        rows.size()
            + (rows.size() == 1 ? " triple has" : " triples have")
            + " an ill-typed literal, which is stored as written but has no value: "
            + examples
            + (rows.size() > EXAMPLES ? "; ..." : ""));
  }

  /** Follows the assertion or retraction of one triple. */
  static void follow(Store store, Translator translator, int row) {
    TripleTable triples = store.triples();
    int object = triples.term(row, TripleTable.OBJECT);
    if (store.dictionary().isTyped(object)) {
      Table table = table(store);
      if (Asserted.now(triples, row)
          && translator.isIllTyped((Literal) store.dictionary().value(object))) {
        table.findOrAppend(triples.terms(row), table.inOrder());
      } else if (table.liveRows() > 0) {
        table.current().match(triples.terms(row)).forEach(table::kill);
      }
    }
  }
}
