package io.dredge.sail.connection;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.engine.Engine;
import io.dredge.query.source.Holdings;
import io.dredge.query.source.Request;
import io.dredge.sail.CancelledException;
import io.dredge.sail.activity.Activities;
import io.dredge.sail.query.Reading;
import io.dredge.sail.state.State;
import io.dredge.sail.transaction.Database;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.jspecify.annotations.Nullable;

/** What one connection reads: the last commit, or what its open transaction sees. */
final class Reads {
  private final Database database;
  private final Activities activities;
  private final Supplier<FederatedServiceResolver> services;
  private final Supplier<@Nullable Begun> transaction;

  Reads(
      Database database,
      Activities activities,
      Supplier<FederatedServiceResolver> services,
      Supplier<@Nullable Begun> transaction) {
    this.database = database;
    this.activities = activities;
    this.services = services;
    this.transaction = transaction;
  }

  /** {@code atEnd} runs once the last result has been read. */
  CloseableIteration<BindingSet> results(
      SparqlQuery query, Supplier<String> text, Request request, Runnable atEnd) {
    return iterate(
        text,
        request.infer(),
        reading -> Engine.evaluate(query, request, holdings(reading)),
        atEnd);
  }

  /** See {@link SparqlConnection#plan}. */
  GenericPlanNode plan(
      SparqlQuery query, String text, Request request, boolean analyse, Duration limit) {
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

  CloseableIteration<Statement> statements(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      boolean includeInferred,
      @Nullable Resource[] contexts) {
    return iterate(
        () -> "statements " + Arrays.asList(subject, predicate, object),
        includeInferred,
        reading -> reading.getStatements(subject, predicate, object, contexts),
        () -> {});
  }

  CloseableIteration<Resource> graphs() {
    return iterate(
        () -> "graphs",
        false,
        reading -> new CloseableIteratorIteration<>(reading.graphs().iterator()),
        () -> {});
  }

  long size(@Nullable Resource[] contexts) {
    State state = read();
    try {
      return new Reading(state, false, Cancellation::check).size(contexts);
    } catch (Cancelled e) {
      throw new CancelledException(e.reason());
    } finally {
      state.snapshot().unpin();
    }
  }

  Map<String, String> namespaces() {
    Begun open = transaction.get();
    return open == null ? database.state().namespaces() : open.isolation().namespaces();
  }

  private Holdings holdings(Reading reading) {
    Begun open = transaction.get();
    return reading.holdings(open == null || open.writes().isEmpty(), services.get());
  }

  private <T> CloseableIteration<T> iterate(
      Supplier<String> text,
      boolean includeInferred,
      Function<Reading, CloseableIteration<? extends T>> source,
      Runnable atEnd) {
    State state = read();
    Begun open = transaction.get();
    Activities.Running query = activities.start("query", text);
    Runnable check;
    try (Cancellation.Scope scope = open == null ? null : open.writer().cancellation().enter()) {
      check = query.cancellation().checker();
    }
    return QueryIteration.open(new Reading(state, includeInferred, check), query, source, atEnd);
  }

  private State read() {
    Begun open = transaction.get();
    return open == null ? database.pinned() : open.isolation().read();
  }
}
