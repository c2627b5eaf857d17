package io.dredge.sail.connection;

import static java.util.Objects.requireNonNull;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.engine.Engine;
import io.dredge.query.rdf4j.TupleExprs;
import io.dredge.query.source.Holdings;
import io.dredge.query.source.Request;
import io.dredge.query.update.Loader;
import io.dredge.query.update.UpdateRun;
import io.dredge.sail.CancelledException;
import io.dredge.sail.Change;
import io.dredge.sail.Settings;
import io.dredge.sail.activity.Activities;
import io.dredge.sail.query.Explanations;
import io.dredge.sail.query.Reading;
import io.dredge.sail.state.State;
import io.dredge.sail.theory.UserRules;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleNamespace;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.algebra.Add;
import org.eclipse.rdf4j.query.algebra.Copy;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.Move;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.eclipse.rdf4j.sail.SailConnectionListener;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.UpdateContext;
import org.eclipse.rdf4j.sail.helpers.AbstractSail;
import org.eclipse.rdf4j.sail.helpers.AbstractSailConnection;
import org.jspecify.annotations.Nullable;

/**
 * A connection. It keeps writes in order itself, because the superclass's buffers would hide them
 * from reads while an iteration is open.
 */
public final class Connection extends AbstractSailConnection implements SparqlConnection {
  private record Open(Writer writer, Writes writes, Isolation isolation) {}

  private record Addition(
      Resource subject, IRI predicate, Value object, @Nullable Resource[] graphs) {}

  private final Database database;
  private final Activities activities;
  private final Supplier<FederatedServiceResolver> services;
  private final Listeners listeners = new Listeners();

  /** The insertions of a running DELETE/INSERT, which come after all of its deletions. */
  private List<Addition> insertions = new ArrayList<>();

  private @Nullable Open open;

  /**
   * Whether a running update has a WHERE that has not been read to its end, or has had a statement
   * refused.
   */
  private boolean incomplete;

  /** Whether RDF4J is running an ADD, COPY or MOVE, which carry asserted triples only. */
  private boolean transferring;

  /** Whether the update that RDF4J is running has the unnamed graph for its default graph. */
  private boolean separate;

  private GraphlessQuads toDelete = GraphlessQuads.ANY;
  private GraphlessQuads toInsert = GraphlessQuads.ANY;

  public Connection(
      AbstractSail sail,
      Database database,
      Activities activities,
      Supplier<FederatedServiceResolver> services) {
    super(sail);
    this.activities = activities;
    this.database = database;
    this.services = services;
  }

  @Override
  protected void startTransactionInternal() {
    Writer writer = new Writer(database, activities);
    try {
      Writes writes = new Writes(writer, listeners, database.tuning().loading());
      open = new Open(writer, writes, new Isolation(database, writes, getTransactionIsolation()));
    } catch (RuntimeException | Error e) {
      writer.end();
      throw e;
    }
  }

  @Override
  protected void prepareInternal() {
    if (!writes().isEmpty()) {
      writes().flushThen(Transaction::prepare);
    }
  }

  @Override
  protected void commitInternal() {
    if (!writes().isEmpty()) {
      writes().flushThen(Transaction::commit);
    }
    end();
  }

  @Override
  protected void rollbackInternal() {
    end();
  }

  private void end() {
    Open ending = open;
    open = null;
    insertions.clear();
    transferring = false;
    listeners.endOperation();
    if (ending != null) {
      ending.isolation().end();
      ending.writer().end();
    }
    insertions = new ArrayList<>();
  }

  @Override
  protected void closeInternal() {
    rollbackInternal();
  }

  @Override
  public void startUpdate(@Nullable UpdateContext operation) {
    if (operation != null) {
      insertions.clear();
      separate = updateWrites(writes(), operation::toString).isSeparate();
      UpdateExpr kind = operation.getUpdateExpr();
      transferring = kind instanceof Add || kind instanceof Copy || kind instanceof Move;
      incomplete = kind instanceof Modify;
      toDelete = GraphlessQuads.of(kind instanceof Modify modify ? modify.getDeleteExpr() : null);
      toInsert = GraphlessQuads.of(kind instanceof Modify modify ? modify.getInsertExpr() : null);
      if (kind instanceof Modify) {
        listeners.beginOperation();
      }
    }
  }

  @Override
  protected void endUpdateInternal(@Nullable UpdateContext operation) {
    transferring &= operation == null;
    if (operation != null && incomplete) {
      // RDF4J ends an update that has failed like any other, and the caller could still commit its
      // half.
      writes().flushThen(Transaction::rollback);
    } else if (operation != null) {
      insertions.forEach(
          each -> writes().add(each.subject(), each.predicate(), each.object(), each.graphs()));
      insertions = new ArrayList<>();
      writes().flush();
      listeners.endOperation();
    }
  }

  @Override
  public void addStatement(
      @Nullable UpdateContext operation,
      Resource subject,
      IRI predicate,
      Value object,
      @Nullable Resource... contexts) {
    if (operation != null
        && contexts.length == 0
        && !toInsert.couldGive(subject, predicate, object)) {
      return;
    }
    boolean wasIncomplete = incomplete;
    incomplete = true;
    if (operation != null
        && operation.getUpdateExpr() instanceof Modify modify
        && modify.getDeleteExpr() != null) {
      Writes.check(subject, predicate, object, contexts);
      insertions.add(new Addition(subject, predicate, object, contexts.clone()));
      listeners.willAdd(subject, predicate, object, contexts);
    } else {
      addStatementInternal(subject, predicate, object, contexts);
    }
    incomplete = wasIncomplete;
  }

  @Override
  public void removeStatement(
      @Nullable UpdateContext operation,
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    if (operation != null
        && contexts.length == 0
        && !toDelete.couldGive(subject, predicate, object)) {
      return;
    }
    boolean unnamedAlone = operation != null && contexts.length == 0 && separate;
    removeStatementsInternal(subject, predicate, object, unnamedAlone ? new Resource[1] : contexts);
  }

  @Override
  protected void addStatementInternal(
      Resource subject, IRI predicate, Value object, @Nullable Resource... contexts) {
    writes().add(subject, predicate, object, contexts);
  }

  @Override
  protected void removeStatementsInternal(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    writes().remove(subject, predicate, object, contexts);
  }

  @Override
  protected void clearInternal(@Nullable Resource... contexts) {
    removeStatementsInternal(null, null, null, contexts);
  }

  @Override
  protected CloseableIteration<? extends BindingSet> evaluateInternal(
      TupleExpr query, @Nullable Dataset dataset, BindingSet bindings, boolean includeInferred) {
    try {
      return results(
          TupleExprs.convert(query, dataset),
          query::toString,
          new Request(dataset, bindings, includeInferred),
          () -> incomplete = false);
    } catch (QueryEvaluationException e) {
      throw new SailException(e.getMessage(), e);
    }
  }

  @Override
  public Explanation explain(
      Explanation.Level level,
      TupleExpr query,
      @Nullable Dataset dataset,
      BindingSet bindings,
      boolean includeInferred,
      int seconds) {
    SparqlQuery converted = TupleExprs.convert(query, dataset);
    Request request = new Request(dataset, bindings, includeInferred);
    Duration limit = Duration.ofSeconds(Math.max(0, seconds));
    return Explanations.of(
        level, analyse -> plan(converted, query.toString(), request, analyse, limit));
  }

  @Override
  public CloseableIteration<BindingSet> evaluate(
      SparqlQuery query, String text, Request request, Duration limit) {
    verifyIsOpen();
    try (Cancellation.Scope timer = within(limit)) {
      return results(query, () -> text, request, () -> {});
    }
  }

  @Override
  public GenericPlanNode plan(
      SparqlQuery query, String text, Request request, boolean analyse, Duration limit) {
    verifyIsOpen();
    Cancellation timer = limit.isZero() ? new Cancellation() : new Cancellation(limit);
    try (Cancellation.Scope scope = timer.enter();
        CloseableIteration<GenericPlanNode> one =
            iterate(
                () -> text,
                request.infer(),
                reading ->
                    new SingletonIteration<>(
                        Engine.explain(query, request, holdings(reading), analyse)),
                () -> {})) {
      return one.next();
    } catch (QueryInterruptedException e) {
      if (!analyse || !timer.isOverdue()) {
        throw e;
      }
      GenericPlanNode estimated = plan(query, text, request, false, limit);
      estimated.setTimedOut(true);
      return estimated;
    }
  }

  @Override
  public void update(
      SparqlUpdate update, String text, Request request, Loader loader, Duration limit) {
    Writes writes = writes();
    Writer writer = requireNonNull(open).writer();
    boolean whole = false;
    try (Cancellation.Scope timer = within(limit)) {
      whole =
          writer.prepare(
              () -> {
                UpdateRun.run(update, request, updateWrites(writes, () -> text), loader);
                writes.flush();
                return true;
              });
    } finally {
      if (!whole) {
        writes.fail();
      }
    }
  }

  private UpdateWrites updateWrites(Writes writes, Supplier<String> text) {
    return new UpdateWrites(
        writes, listeners, (query, request) -> results(query, text, request, () -> {}));
  }

  private CloseableIteration<BindingSet> results(
      SparqlQuery query, Supplier<String> text, Request request, Runnable atEnd) {
    return iterate(
        text,
        request.infer(),
        reading -> Engine.evaluate(query, request, holdings(reading)),
        atEnd);
  }

  private Holdings holdings(Reading reading) {
    return reading.holdings(open == null || open.writes().isEmpty(), services.get());
  }

  private static Cancellation.@Nullable Scope within(Duration limit) {
    return limit.isZero() ? null : new Cancellation(limit).enter();
  }

  @Override
  protected CloseableIteration<? extends Statement> getStatementsInternal(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      boolean includeInferred,
      @Nullable Resource... contexts) {
    return iterate(
        () -> "statements " + Arrays.asList(subject, predicate, object),
        includeInferred && !transferring,
        reading -> reading.getStatements(subject, predicate, object, contexts),
        () -> {});
  }

  @Override
  protected CloseableIteration<? extends Resource> getContextIDsInternal() {
    return iterate(
        () -> "graphs",
        false,
        reading -> new CloseableIteratorIteration<>(reading.graphs().iterator()),
        () -> {});
  }

  @Override
  protected long sizeInternal(@Nullable Resource... contexts) {
    State state = read();
    try {
      return new Reading(state, false, Cancellation::check).size(contexts);
    } catch (Cancelled e) {
      throw new CancelledException(e.reason());
    } finally {
      state.snapshot().unpin();
    }
  }

  @Override
  protected CloseableIteration<? extends Namespace> getNamespacesInternal() {
    return new CloseableIteratorIteration<>(
        namespaces().entrySet().stream()
            .map(entry -> new SimpleNamespace(entry.getKey(), entry.getValue()))
            .iterator());
  }

  @Override
  protected @Nullable String getNamespaceInternal(String prefix) {
    return namespaces().get(prefix);
  }

  @Override
  protected void setNamespaceInternal(String prefix, String name) {
    changeNamespaces(namespaces -> namespaces.put(prefix, name));
  }

  @Override
  protected void removeNamespaceInternal(String prefix) {
    changeNamespaces(namespaces -> namespaces.remove(prefix));
  }

  @Override
  protected void clearNamespacesInternal() {
    changeNamespaces(Map::clear);
  }

  @Override
  public void addConnectionListener(SailConnectionListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeConnectionListener(SailConnectionListener listener) {
    listeners.remove(listener);
  }

  @Override
  public void addRules(String rules) {
    writes().changeRules(rules, UserRules::plus);
  }

  @Override
  public void removeRules(String rules) {
    writes().changeRules(rules, UserRules::minus);
  }

  @Override
  public void replaceRules(String rules) {
    writes().changeRules(rules, (old, parsed) -> parsed);
  }

  @Override
  public void setSettings(Settings settings) {
    requireNonNull(settings);
    writes().change(transaction -> transaction.settings(settings));
  }

  @Override
  public Change preview() {
    return writes().flushAnd(Transaction::preview);
  }

  private void changeNamespaces(Consumer<Map<String, String>> change) {
    writes().change(transaction -> transaction.changeNamespaces(change));
  }

  private <T> CloseableIteration<T> iterate(
      Supplier<String> text,
      boolean includeInferred,
      Function<Reading, CloseableIteration<? extends T>> source,
      Runnable atEnd) {
    State state = read();
    Activities.Running query = activities.start("query", text);
    Runnable check;
    try (Cancellation.Scope scope = open == null ? null : open.writer().cancellation().enter()) {
      check = query.cancellation().checker();
    }
    return QueryIteration.open(new Reading(state, includeInferred, check), query, source, atEnd);
  }

  private State read() {
    return open == null ? database.pinned() : open.isolation().read();
  }

  private Map<String, String> namespaces() {
    return open == null ? database.state().namespaces() : open.isolation().namespaces();
  }

  private Writes writes() {
    verifyIsOpen();
    if (open == null) {
      throw new SailException("No transaction is active: call begin() first");
    }
    return open.writes();
  }
}
