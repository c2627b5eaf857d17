package io.dredge.server.route;

import io.dredge.query.source.Request;
import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.eclipse.rdf4j.http.protocol.transaction.TransactionReader;
import org.eclipse.rdf4j.http.protocol.transaction.operations.AddStatementOperation;
import org.eclipse.rdf4j.http.protocol.transaction.operations.ClearNamespacesOperation;
import org.eclipse.rdf4j.http.protocol.transaction.operations.ClearOperation;
import org.eclipse.rdf4j.http.protocol.transaction.operations.RemoveNamespaceOperation;
import org.eclipse.rdf4j.http.protocol.transaction.operations.RemoveStatementsOperation;
import org.eclipse.rdf4j.http.protocol.transaction.operations.SPARQLUpdateOperation;
import org.eclipse.rdf4j.http.protocol.transaction.operations.SetNamespaceOperation;
import org.eclipse.rdf4j.http.protocol.transaction.operations.TransactionOperation;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.eclipse.rdf4j.sail.SailConnection;
import org.xml.sax.SAXException;

/** A whole transaction in one XML document, as older RDF4J and Sesame clients send it. */
record TransactionDocument(Backend backend, Exchange exchange) {
  static final String TYPE = "application/x-rdftransaction";

  ConnectionWork read() throws IOException {
    String text = exchange.body().text();
    // RDF4J's reader takes no settings, and without a DOCTYPE there are no entities to guard.
    if (!text.contains("<transaction") || text.contains("<!DOCTYPE")) {
      throw Refusal.Kind.MALFORMED_DATA.because(
          "A transaction document starts with <transaction>, and has no DOCTYPE");
    }
    Collection<TransactionOperation> operations;
    try {
      operations = new TransactionReader().parse(new StringReader(text));
    } catch (SAXException | RuntimeException e) {
      throw Refusal.Kind.MALFORMED_DATA.because("Malformed transaction: " + Refusal.sentence(e), e);
    }
    List<ConnectionWork> steps = operations.stream().map(this::work).toList();
    return connection -> {
      for (ConnectionWork step : steps) {
        step.on(connection);
      }
    };
  }

  private ConnectionWork work(TransactionOperation operation) {
    if (operation instanceof AddStatementOperation add) {
      return on ->
          on.addStatement(add.getSubject(), add.getPredicate(), add.getObject(), add.getContexts());
    } else if (operation instanceof RemoveStatementsOperation cut) {
      return on ->
          on.removeStatements(
              cut.getSubject(), cut.getPredicate(), cut.getObject(), cut.getContexts());
    } else if (operation instanceof ClearOperation clear) {
      return on -> on.clear(clear.getContexts());
    } else if (operation instanceof SetNamespaceOperation set) {
      return on -> on.setNamespace(set.getPrefix(), set.getName());
    } else if (operation instanceof RemoveNamespaceOperation remove) {
      return on -> on.removeNamespace(remove.getPrefix());
    } else if (operation instanceof ClearNamespacesOperation) {
      return SailConnection::clearNamespaces;
    }
    SPARQLUpdateOperation update = (SPARQLUpdateOperation) operation;
    MapBindingSet bindings = new MapBindingSet();
    if (update.getBindings() != null) {
      Arrays.stream(update.getBindings()).forEach(bindings::addBinding);
    }
    Request request = new Request(update.getDataset(), bindings, update.isIncludeInferred());
    return new SparqlWork(backend, exchange)
        .update(update.getUpdateString(), update.getBaseURI(), request);
  }
}
