package io.dredge.sail.state;

import io.dredge.reasoner.compile.Encoding;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.Triple;
import io.dredge.sail.theory.IllTypedTriples;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.term.Dictionary;
import io.dredge.translator.program.Clash;
import io.dredge.translator.program.Translator;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;

/**
 * The tables that list what is wrong with the data, as of one version. They are only scanned, so
 * they need no pin.
 */
public record Findings(
    Dictionary dictionary,
    TableView illTyped,
    Map<TableView, Function<List<Value>, Clash>> clashes) {
  private record Listed(String rule, String message, List<Triple> triples)
      implements Inconsistency {}

  /** For the writer, just after it has sealed the snapshot. */
  public static Findings of(Store store, Snapshot snapshot, Translator translator) {
    Map<TableView, Function<List<Value>, Clash>> clashes = new LinkedHashMap<>();
    Encoding encoding = new Encoding(store);
    translator
        .clashes()
        .forEach(
            (relation, reading) -> {
              Table table = encoding.table(relation);
              if (table.liveRows() > 0) {
                clashes.put(snapshot.view(table), reading);
              }
            });
    return new Findings(store.dictionary(), snapshot.view(IllTypedTriples.table(store)), clashes);
  }

  public List<Inconsistency> inconsistencies() {
    return list(view -> 1, (view, row) -> true);
  }

  /** Those that an earlier version did not have. */
  public List<Inconsistency> newSince(Findings earlier) {
    if (dictionary != earlier.dictionary && !clashes.isEmpty()) {
      Set<List<Object>> known =
          earlier.inconsistencies().stream().map(Findings::identity).collect(Collectors.toSet());
      return inconsistencies().stream().filter(each -> !known.contains(identity(each))).toList();
    }
    Map<Table, TableView> before = new HashMap<>();
    earlier.clashes.keySet().forEach(view -> before.put(view.table(), view));
    return list(
        view -> before.getOrDefault(view.table(), new TableView(view.table(), 1, 0)).limit(),
        (view, row) -> {
          TableView old = before.get(view.table());
          return old == null || old.find(view.table().terms(row)) == 0;
        });
  }

  /** A symmetric clash is found once each way round, and listed once. */
  private static List<Object> identity(Inconsistency clash) {
    return List.of(clash.rule(), Set.copyOf(clash.triples()));
  }

  private List<Inconsistency> list(
      ToIntFunction<TableView> firstRow, BiPredicate<TableView, Integer> wanted) {
    Map<List<Object>, Inconsistency> found = new HashMap<>();
    clashes.forEach(
        (view, reading) -> {
          for (int row = firstRow.applyAsInt(view); row < view.limit(); row++) {
            if (view.sees(row) && wanted.test(view, row)) {
              Clash clash =
                  reading.apply(
                      IntStream.of(view.table().terms(row)).mapToObj(dictionary::value).toList());
              List<Triple> triples =
                  clash.triples().stream()
                      .map(terms -> new Triple(terms.get(0), terms.get(1), terms.get(2)))
                      .toList();
              Inconsistency listed = new Listed(clash.rule(), clash.message(), triples);
              found.merge(
                  identity(listed),
                  listed,
                  (one, other) -> one.message().compareTo(other.message()) <= 0 ? one : other);
            }
          }
        });
    return found.values().stream()
        .sorted(Comparator.comparing(Inconsistency::rule).thenComparing(Inconsistency::message))
        .toList();
  }
}
