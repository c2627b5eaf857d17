package io.dredge.sail.connection;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.Change;
import io.dredge.sail.DredgeConnection;
import io.dredge.sail.Settings;
import io.dredge.sail.query.Reading;
import io.dredge.sail.query.Sparql;
import io.dredge.sail.state.State;
import io.dredge.sail.theory.UserRules;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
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
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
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
public final class Connection extends AbstractSailConnection implements DredgeConnection {
  private final Database database;
  private final Supplier<FederatedServiceResolver> services;
  private final Edits edits = new Edits();

  /** The insertions of a running DELETE/INSERT, which come after all of its deletions. */
  private final List<Consumer<Transaction>> insertions = new ArrayList<>();

  private @Nullable Isolation open;

  /**
   * Whether a running update has a WHERE that has not been read to its end, or has had a statement
   * refused.
   */
  private boolean incomplete;

  public Connection(
      AbstractSail sail, Database database, Supplier<FederatedServiceResolver> services) {
    super(sail);
    this.database = database;
    this.services = services;
  }

  @Override
  protected void startTransactionInternal() {
    open = new Isolation(database, getTransactionIsolation());
  }

  @Override
  protected void prepareInternal() {
    active().prepare();
  }

  @Override
  protected void commitInternal() {
    active().commit();
    open = null;
  }

  @Override
  protected void rollbackInternal() {
    insertions.clear();
    edits.listeners().endOperation();
    if (open != null) {
      open.end();
    }
    open = null;
  }

  @Override
  protected void closeInternal() {
    rollbackInternal();
  }

  @Override
  public void startUpdate(@Nullable UpdateContext operation) {
    if (operation != null) {
      insertions.clear();
      active().writer();
      incomplete = operation.getUpdateExpr() instanceof Modify;
      if (operation.getUpdateExpr() instanceof Modify) {
        edits.listeners().beginOperation();
      }
    }
  }

  @Override
  protected void endUpdateInternal(@Nullable UpdateContext operation) {
    if (operation != null && incomplete) {
      // RDF4J ends an update that has failed like any other, and the caller could still commit its
      // half.
      active().writer().rollback();
    } else if (operation != null) {
      insertions.forEach(active()::write);
      insertions.clear();
      edits.listeners().endOperation();
    }
  }

  @Override
  public void addStatement(
      @Nullable UpdateContext operation,
      Resource subject,
      IRI predicate,
      Value object,
      @Nullable Resource... contexts) {
    boolean wasIncomplete = incomplete;
    incomplete = true;
    if (operation != null
        && operation.getUpdateExpr() instanceof Modify modify
        && modify.getDeleteExpr() != null) {
      insertions.add(edits.add(subject, predicate, object, contexts));
      edits.listeners().willAdd(subject, predicate, object, contexts);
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
    removeStatementsInternal(subject, predicate, object, contexts);
  }

  @Override
  protected void addStatementInternal(
      Resource subject, IRI predicate, Value object, @Nullable Resource... contexts) {
    if (contexts.length <= 1 && edits.listeners().isEmpty()) {
      Edits.check(subject, predicate, object, contexts);
      active()
          .editSoon(true, subject, predicate, object, contexts.length == 0 ? null : contexts[0]);
    } else {
      edit(edits.add(subject, predicate, object, contexts));
    }
  }

  @Override
  protected void removeStatementsInternal(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    if (subject != null
        && predicate != null
        && object != null
        && contexts.length == 0
        && edits.listeners().isEmpty()) {
      active().editSoon(false, subject, predicate, object, null);
    } else {
      edit(edits.remove(subject, predicate, object, contexts));
    }
  }

  @Override
  protected void clearInternal(@Nullable Resource... contexts) {
    removeStatementsInternal(null, null, null, contexts);
  }

  @Override
  protected CloseableIteration<? extends BindingSet> evaluateInternal(
      TupleExpr query, @Nullable Dataset dataset, BindingSet bindings, boolean includeInferred) {
    try {
      return Pinned.open(
          read(),
          state ->
              new Sparql(
                      new Reading(state, includeInferred),
                      dataset,
                      services.get(),
                      getSailBase().getDefaultQueryEvaluationMode())
                  .run(query, bindings),
          () -> incomplete = false);
    } catch (QueryEvaluationException e) {
      throw new SailException(e.getMessage(), e);
    }
  }

  @Override
  protected CloseableIteration<? extends Statement> getStatementsInternal(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      boolean includeInferred,
      @Nullable Resource... contexts) {
    return Pinned.open(
        read(),
        state ->
            new Reading(state, includeInferred)
                .getStatements(subject, predicate, object, contexts));
  }

  @Override
  protected CloseableIteration<? extends Resource> getContextIDsInternal() {
    return Pinned.open(
        read(),
        state -> new CloseableIteratorIteration<>(new Reading(state, false).graphs().iterator()));
  }

  @Override
  protected long sizeInternal(@Nullable Resource... contexts) {
    State state = read();
    try {
      return new Reading(state, false).size(contexts);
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
    edits.listeners().add(listener);
  }

  @Override
  public void removeConnectionListener(SailConnectionListener listener) {
    edits.listeners().remove(listener);
  }

  @Override
  public void addRules(String rules) {
    changeRules(rules, UserRules::plus);
  }

  @Override
  public void removeRules(String rules) {
    changeRules(rules, UserRules::minus);
  }

  @Override
  public void replaceRules(String rules) {
    changeRules(rules, (old, parsed) -> parsed);
  }

  @Override
  public void setSettings(Settings settings) {
    requireNonNull(settings);
    active().write(transaction -> transaction.settings(settings));
  }

  @Override
  public Change preview() {
    return active().writer().preview();
  }

  private void changeRules(String text, BiFunction<UserRules, UserRules, UserRules> change) {
    UserRules parsed = UserRules.parse(text);
    active()
        .write(transaction -> transaction.userRules(change.apply(transaction.userRules(), parsed)));
  }

  private void changeNamespaces(Consumer<Map<String, String>> change) {
    active().write(transaction -> transaction.changeNamespaces(change));
  }

  /** Listeners expect to hear of a change as it is made. */
  private void edit(Consumer<Transaction> change) {
    if (edits.listeners().isEmpty()) {
      active().writeSoon(change);
    } else {
      change.accept(active().writer());
    }
  }

  private State read() {
    return open == null ? database.pinned() : open.read();
  }

  private Map<String, String> namespaces() {
    return open == null ? database.state().namespaces() : open.namespaces();
  }

  private Isolation active() {
    verifyIsOpen();
    if (open == null) {
      throw new SailException("No transaction is active: call begin() first");
    }
    return open;
  }
}
