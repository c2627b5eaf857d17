package io.dredge.sail.connection;

import static java.util.Objects.requireNonNull;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.rdf4j.TupleExprs;
import io.dredge.query.source.Request;
import io.dredge.query.update.Loader;
import io.dredge.query.update.UpdateRun;
import io.dredge.sail.Change;
import io.dredge.sail.Settings;
import io.dredge.sail.activity.Activities;
import io.dredge.sail.query.Explanations;
import io.dredge.sail.theory.UserRules;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.control.Cancellation;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleNamespace;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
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
  private final Database database;
  private final Activities activities;
  private final Reads reads;
  private final Listeners listeners = new Listeners();
  private @Nullable Begun open;

  /** The operation that RDF4J is running, if any. */
  private @Nullable DrivenUpdate driven;

  public Connection(
      AbstractSail sail,
      Database database,
      Activities activities,
      Supplier<FederatedServiceResolver> services) {
    super(sail);
    this.activities = activities;
    this.database = database;
    reads = new Reads(database, activities, services, () -> open);
  }

  @Override
  protected void startTransactionInternal() {
    Writer writer = new Writer(database, activities);
    try {
      Writes writes = new Writes(writer, listeners, database.tuning().loading());
      open = new Begun(writer, writes, new Isolation(database, writes, getTransactionIsolation()));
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
    Begun ending = open;
    open = null;
    driven = null;
    listeners.endOperation();
    if (ending != null) {
      ending.end();
    }
  }

  @Override
  protected void closeInternal() {
    rollbackInternal();
  }

  @Override
  public void startUpdate(@Nullable UpdateContext operation) {
    if (operation != null) {
      driven = new DrivenUpdate(operation.getUpdateExpr(), writes(), listeners);
    }
  }

  @Override
  protected void endUpdateInternal(@Nullable UpdateContext operation) {
    DrivenUpdate ending = driven;
    if (operation != null && ending != null) {
      driven = null;
      ending.end();
    }
  }

  @Override
  public void addStatement(
      @Nullable UpdateContext operation,
      Resource subject,
      IRI predicate,
      Value object,
      @Nullable Resource... contexts) {
    if (operation != null && driven != null) {
      driven.add(subject, predicate, object, contexts);
    } else {
      addStatementInternal(subject, predicate, object, contexts);
    }
  }

  @Override
  public void removeStatement(
      @Nullable UpdateContext operation,
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    if (operation != null && driven != null) {
      driven.remove(subject, predicate, object, contexts);
    } else {
      removeStatementsInternal(subject, predicate, object, contexts);
    }
  }

  @Override
  public void addParsed(Statement statement, @Nullable Resource... graphs) {
    writes()
        .addParsed(
            statement.getSubject(),
            statement.getPredicate(),
            statement.getObject(),
            graphs.length > 0 ? graphs : new @Nullable Resource[] {statement.getContext()},
            graphs.length == 0);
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
      return reads.results(
          TupleExprs.convert(query, dataset),
          query::toString,
          new Request(dataset, bindings, includeInferred),
          driven == null ? () -> {} : driven::solved);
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
      return reads.results(query, () -> text, request, () -> {});
    }
  }

  @Override
  public GenericPlanNode plan(
      SparqlQuery query, String text, Request request, boolean analyse, Duration limit) {
    verifyIsOpen();
    return reads.plan(query, text, request, analyse, limit);
  }

  @Override
  public void update(
      SparqlUpdate update, String text, Request request, Loader loader, Duration limit) {
    Writes writes = writes();
    Writer writer = requireNonNull(open).writer();
    UpdateWrites target =
        new UpdateWrites(
            writes, listeners, (query, asked) -> reads.results(query, () -> text, asked, () -> {}));
    boolean whole = false;
    try (Cancellation.Scope timer = within(limit)) {
      whole =
          writer.prepare(
              () -> {
                UpdateRun.run(update, request, target, loader);
                writes.flush();
                return true;
              });
    } finally {
      if (!whole) {
        writes.fail();
      }
    }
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
    boolean inferred = includeInferred && (driven == null || !driven.transfers());
    return reads.statements(subject, predicate, object, inferred, contexts);
  }

  @Override
  protected CloseableIteration<? extends Resource> getContextIDsInternal() {
    return reads.graphs();
  }

  @Override
  protected long sizeInternal(@Nullable Resource... contexts) {
    return reads.size(contexts);
  }

  @Override
  protected CloseableIteration<? extends Namespace> getNamespacesInternal() {
    return new CloseableIteratorIteration<>(
        reads.namespaces().entrySet().stream()
            .map(entry -> new SimpleNamespace(entry.getKey(), entry.getValue()))
            .iterator());
  }

  @Override
  protected @Nullable String getNamespaceInternal(String prefix) {
    return reads.namespaces().get(prefix);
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

  private Writes writes() {
    verifyIsOpen();
    if (open == null) {
      throw new SailException("No transaction is active: call begin() first");
    }
    return open.writes();
  }
}
