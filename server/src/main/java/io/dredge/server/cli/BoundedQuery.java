package io.dredge.server.cli;

import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Parts;
import io.dredge.query.source.Request;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.Ruleset;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.output.RowWriter;
import io.dredge.server.sparql.Query;
import io.dredge.translator.Translators;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * {@code query --bounds}. A row that holds under {@code owl2-recursive} is certain, and one that
 * holds only under {@code owl2-upper} is possible. That reasoning needs a query whose answers can
 * only grow with the triples.
 */
final class BoundedQuery {
  private static final String COLUMN = "bound";

  private final Query query;
  private final HostedRepository repository;
  private final Terminal terminal;

  /** Takes a repository under {@code owl2-recursive}, and leaves it under {@code owl2-upper}. */
  BoundedQuery(Query query, HostedRepository repository, Terminal terminal) {
    this.query = query;
    this.repository = repository;
    this.terminal = terminal;
  }

  static void check(Query query) {
    if (query.form() != Query.Form.ROWS) {
      throw Refusal.Kind.BAD_REQUEST.because("--bounds marks rows, so it takes a SELECT query");
    } else if (query.columns().contains(COLUMN)) {
      throw Refusal.Kind.BAD_REQUEST.because("--bounds adds the column 'bound'. Rename ?bound");
    }
    Set<Expr> required = Collections.newSetFromMap(new IdentityHashMap<>());
    Parts.walk(
        query.pattern(),
        element -> {
          refuse(shrinking(element));
          if (element instanceof Op.Sequence group) {
            required.addAll(group.filters());
          }
        },
        expression -> {
          if (expression instanceof Expr.Exists && !required.contains(expression)) {
            refuse("negation (NOT EXISTS, or EXISTS used as a value)");
          } else if (expression instanceof Expr.Call call
              && required.contains(call)
              && List.of("&&", "||").contains(call.function())) {
            required.addAll(call.arguments());
          }
        });
  }

  private static void refuse(@Nullable String feature) {
    if (feature != null) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "--bounds means nothing for a query with "
              + feature
              + ": more triples could take its rows away");
    }
  }

  private static @Nullable String shrinking(Element element) {
    if (element instanceof Element.Minus) {
      return "negation (MINUS)";
    } else if (element instanceof Element.LeftJoin) {
      return "OPTIONAL";
    } else if (element instanceof Op.Group) {
      return "aggregates";
    }
    return element instanceof Op.Slice ? "LIMIT or OFFSET" : null;
  }

  int write(RowWriter out) throws IOException {
    DredgeSail sail = repository.sail();
    List<Inconsistency> clashes = sail.inconsistencies();
    if (!clashes.isEmpty()) {
      terminal.note(
          "The input is inconsistent, so bounds mean nothing: " + clashes.get(0).message());
      return Main.NEGATIVE;
    }
    List<String> columns = query.columns();
    Set<List<Value>> certain = new LinkedHashSet<>(rows(columns));
    List<String> said = sail.status().warnings();
    sail.setSettings(sail.getSettings().withRuleset(Ruleset.OWL2_UPPER));
    List<String> warnings = sail.status().warnings();
    warnings.stream().filter(warning -> !said.contains(warning)).forEach(terminal::warn);
    List<List<Value>> all = rows(columns);
    Set<List<Value>> upper = new HashSet<>(all);
    certain.stream().filter(row -> !upper.contains(row)).forEach(all::add);

    List<String> marked = Stream.concat(columns.stream(), Stream.of(COLUMN)).toList();
    out.start(marked);
    for (List<Value> row : all) {
      List<Value> cells = new ArrayList<>(row);
      cells.add(Values.literal(certain.contains(row) ? "certain" : "possible"));
      out.row(new ListBindingSet(marked, cells));
    }
    out.end();
    terminal.out().flush();
    long possible = all.stream().filter(row -> !certain.contains(row)).count();
    boolean guaranteed =
        warnings.stream().noneMatch(warning -> warning.startsWith(Translators.UPPER_BOUND_LOST));
    terminal.note(verdict(all.size() - possible, possible, guaranteed));
    return 0;
  }

  private static String verdict(long certain, long possible, boolean guaranteed) {
    String counts =
        Terminal.count(certain, "certain row", "certain rows") + " and " + possible + " possible.";
    if (!guaranteed) {
      return counts + " There may be more, for the reason in the warning above.";
    }
    return possible == 0 ? counts + " The bounds meet, so the answer is complete." : counts;
  }

  private List<List<Value>> rows(List<String> columns) throws IOException {
    List<List<Value>> rows = new ArrayList<>();
    repository.read(
        connection -> {
          try (CloseableIteration<BindingSet> results =
              query.evaluate(connection, Request.DEFAULT)) {
            results.forEachRemaining(row -> rows.add(columns.stream().map(row::getValue).toList()));
          }
        });
    return rows;
  }
}
