package io.dredge.query.update;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Operation;
import io.dredge.query.algebra.QuadPattern;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.source.Kind;
import io.dredge.query.source.Nil;
import io.dredge.query.source.OtherDefault;
import io.dredge.query.source.Request;
import io.dredge.store.control.Cancellation;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.UpdateExecutionException;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.jspecify.annotations.Nullable;

/** Applies the operations of one request in order, as section 3 of SPARQL 1.1 Update has them. */
public final class UpdateRun {
  private final Request request;
  private final UpdateTarget target;
  private final Loader loader;
  private final Destinations usual;

  private UpdateRun(Request request, UpdateTarget target, Loader loader) {
    this.request = request;
    this.target = target;
    this.loader = loader;
    usual = Destinations.of(request.dataset(), target.isSeparate());
  }

  /**
   * Runs a request, until the calling thread's work is cancelled.
   *
   * @throws UpdateExecutionException if an operation fails, with the earlier ones applied
   */
  public static void run(SparqlUpdate update, Request request, UpdateTarget target, Loader loader) {
    UpdateRun run = new UpdateRun(request, target, loader);
    for (Operation operation : update.operations()) {
      Cancellation.check();
      run.apply(operation);
    }
  }

  private void apply(Operation operation) {
    if (operation instanceof Operation.InsertData data) {
      insertData(data.statements());
    } else if (operation instanceof Operation.DeleteData data) {
      data.statements().forEach(removal(usual));
    } else if (operation instanceof Operation.Modify modify) {
      modify(modify);
    } else if (operation instanceof Operation.Load load) {
      load(load);
    } else if (operation instanceof Operation.Clear clear) {
      target.clear(Nil.stored(clear.graph()));
    } else if (operation instanceof Operation.ClearNamed clear) {
      if (clear.andUnnamed()) {
        target.clearAll();
      } else {
        target.clearNamed();
      }
    } else if (operation instanceof Operation.Create create) {
      // Empty graphs are not recorded, so all that CREATE can do is fail.
      if (!create.silent() && target.has(create.graph())) {
        throw new UpdateExecutionException("Named graph " + create.graph() + " already exists. ");
      }
    } else {
      transfer((Operation.Transfer) operation);
    }
  }

  private void insertData(List<Statement> statements) {
    Map<Value, Value> blanks = new HashMap<>();
    for (Statement each : statements) {
      Resource graph = each.getContext();
      target.addWithNewNodes(
          (Resource) QuadTemplate.renewed(each.getSubject(), blanks),
          each.getPredicate(),
          QuadTemplate.renewed(each.getObject(), blanks),
          usual.into(graph == null ? null : (Resource) QuadTemplate.renewed(graph, blanks)));
    }
  }

  private void modify(Operation.Modify modify) {
    Destinations graphs =
        modify.with() == null ? usual : Destinations.of(new OtherDefault(modify.with()), false);
    QuadTemplate delete = new QuadTemplate(modify.delete(), request.bindings());
    QuadTemplate insert = new QuadTemplate(modify.insert(), request.bindings());
    Set<Var> columns = new LinkedHashSet<>();
    delete.addVariables(columns);
    insert.addVariables(columns);
    Consumer<Statement> removal = removal(graphs);
    HeldStatements held = new HeldStatements();
    Consumer<Statement> insertion = modify.delete().isEmpty() ? insertion(graphs) : held;
    try (CloseableIteration<BindingSet> solutions =
        select(List.copyOf(columns), modify.where(), dataset(modify), modify.base())) {
      while (solutions.hasNext()) {
        BindingSet solution = solutions.next();
        delete.fill(solution, removal);
        insert.fill(solution, insertion);
      }
    }
    held.release(insertion(graphs));
  }

  /** What the text says with USING and WITH comes before what the request says. */
  private @Nullable Dataset dataset(Operation.Modify modify) {
    Dataset given = request.dataset();
    if (modify.using() != null) {
      return modify.using();
    } else if (modify.with() == null) {
      return given;
    } else if (given == null || given.getNamedGraphs().isEmpty()) {
      return new OtherDefault(modify.with());
    }
    SimpleDataset merged = new SimpleDataset();
    merged.addDefaultGraph(modify.with());
    given.getNamedGraphs().forEach(merged::addNamedGraph);
    return merged;
  }

  private CloseableIteration<BindingSet> select(
      List<Var> columns, Op where, @Nullable Dataset dataset, @Nullable String base) {
    return target.evaluate(
        new SparqlQuery(
            new SparqlQuery.Solutions(columns),
            new Op.Project(where, columns),
            null,
            base,
            Map.of(),
            List.of()),
        new Request(dataset, request.bindings(), request.infer()));
  }

  private void load(Operation.Load load) {
    IRI into = load.graph();
    Consumer<Statement> insertion =
        each -> {
          Resource graph = into == null ? usual.into(each.getContext()) : Nil.stored(into);
          if (loader.keepsLabels()) {
            target.add(each.getSubject(), each.getPredicate(), each.getObject(), graph);
          } else {
            target.addWithNewNodes(each.getSubject(), each.getPredicate(), each.getObject(), graph);
          }
        };
    if (!load.silent()) {
      loader.read(load, insertion);
      return;
    }
    // A silent failure must add nothing, so these statements wait until all have been read.
    HeldStatements held = new HeldStatements();
    try {
      loader.read(load, held);
    } catch (UpdateExecutionException passedOver) {
      Cancellation.check();
      return;
    }
    held.release(insertion);
  }

  private void transfer(Operation.Transfer transfer) {
    IRI from = Nil.stored(transfer.from());
    IRI to = Nil.stored(transfer.to());
    if (Objects.equals(from, to)) {
      return;
    } else if (Kind.selectedBy(to) != null) {
      throw new UpdateExecutionException(
          "<" + to + "> selects triples in queries, and is no graph that can be added to");
    } else if (from != null && Kind.selectedBy(from) != null) {
      transferKind(transfer.mode(), from, to);
      return;
    }
    if (transfer.mode() != Operation.Mode.ADD) {
      target.clear(to);
    }
    target.addAll(from, to);
    if (transfer.mode() == Operation.Mode.MOVE) {
      target.clear(from);
    }
  }

  /**
   * All asserted or all inferred triples, which are read first as the destination bears on them.
   */
  private void transferKind(Operation.Mode mode, IRI from, @Nullable IRI to) {
    List<Var> all = List.of(Var.hidden("s"), Var.hidden("p"), Var.hidden("o"));
    QuadTemplate template =
        new QuadTemplate(
            List.of(new QuadPattern(all.get(0), all.get(1), all.get(2), null)), request.bindings());
    HeldStatements held = new HeldStatements();
    try (CloseableIteration<BindingSet> triples =
        select(
            all, new Op.Triple(all.get(0), all.get(1), all.get(2)), new OtherDefault(from), null)) {
      triples.forEachRemaining(triple -> template.fill(triple, held));
    }
    if (mode != Operation.Mode.ADD) {
      target.clear(to);
    }
    if (mode == Operation.Mode.MOVE) {
      target.clear(from);
    }
    held.release(each -> target.add(each.getSubject(), each.getPredicate(), each.getObject(), to));
  }

  private Consumer<Statement> insertion(Destinations graphs) {
    return each ->
        target.add(
            each.getSubject(),
            each.getPredicate(),
            each.getObject(),
            graphs.into(each.getContext()));
  }

  private Consumer<Statement> removal(Destinations graphs) {
    return each ->
        target.remove(
            each.getSubject(),
            each.getPredicate(),
            each.getObject(),
            graphs.from(each.getContext()));
  }
}
