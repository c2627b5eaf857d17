package io.dredge.sail.naive;

import com.google.common.collect.Sets;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Operation;
import io.dredge.query.algebra.QuadPattern;
import io.dredge.sail.DefaultGraph;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.jspecify.annotations.Nullable;

/**
 * SPARQL Update on a set of asserted quads.
 *
 * @param reading gives the dataset of some asserted quads, with their inferences
 */
record NaiveUpdates(
    Set<Statement> quads, DefaultGraph setting, Function<Set<Statement>, NaiveDataset> reading) {
  private static final int MOST_QUADS = 4000;

  void apply(Operation operation) {
    if (operation instanceof Operation.InsertData data) {
      List<QuadPattern> template = data.statements().stream().map(NaiveUpdates::line).toList();
      quads.addAll(NaiveTemplates.fill(template, List.of(NaiveRow.EMPTY), null));
    } else if (operation instanceof Operation.DeleteData data) {
      delete(new HashSet<>(data.statements()));
    } else if (operation instanceof Operation.Modify modify) {
      modify(modify);
    } else if (operation instanceof Operation.Clear clear) {
      quads.removeAll(graph(clear.graph()));
    } else if (operation instanceof Operation.ClearNamed clear) {
      quads.removeIf(quad -> clear.andUnnamed() || quad.getContext() != null);
    } else if (operation instanceof Operation.Transfer transfer) {
      transfer(transfer);
    } else if (!(operation instanceof Operation.Create create && create.silent())) {
      throw Undecided.open();
    }
    if (quads.size() > MOST_QUADS) {
      throw Undecided.tooLarge();
    }
  }

  private static QuadPattern line(Statement quad) {
    return new QuadPattern(
        new Const(quad.getSubject()),
        new Const(quad.getPredicate()),
        new Const(quad.getObject()),
        quad.getContext() == null ? null : new Const(quad.getContext()));
  }

  private void modify(Operation.Modify modify) {
    NaiveDataset all = reading.apply(quads);
    NaiveDataset dataset =
        modify.using() == null && modify.with() != null
            ? all.with(modify.with())
            : all.pick(modify.using());
    List<NaiveRow> rows = new NaivePatterns(dataset).evaluate(modify.where());
    Set<Statement> deleted = NaiveTemplates.fill(modify.delete(), rows, modify.with());
    Set<Statement> inserted = NaiveTemplates.fill(modify.insert(), rows, modify.with());
    if (Sets.union(deleted, inserted).stream()
        .map(Statement::getContext)
        .filter(Objects::nonNull)
        .anyMatch(all.unlisted()::containsKey)) {
      // The specification knows no such graphs, and Dredge refuses some writes to them.
      throw Undecided.open();
    }
    delete(deleted);
    quads.addAll(inserted);
  }

  private void delete(Set<Statement> deleted) {
    quads.removeIf(
        quad ->
            deleted.contains(quad)
                || (setting == DefaultGraph.UNION
                    && deleted.contains(NaiveDataset.in(null, quad))));
  }

  private void transfer(Operation.Transfer transfer) {
    if (Objects.equals(transfer.from(), transfer.to())) {
      return;
    }
    Set<Statement> source = graph(transfer.from());
    if (transfer.mode() != Operation.Mode.ADD) {
      quads.removeAll(graph(transfer.to()));
    }
    source.forEach(quad -> quads.add(NaiveDataset.in(transfer.to(), quad)));
    if (transfer.mode() == Operation.Mode.MOVE) {
      quads.removeAll(source);
    }
  }

  private Set<Statement> graph(@Nullable IRI name) {
    return quads.stream()
        .filter(quad -> Objects.equals(quad.getContext(), name))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
