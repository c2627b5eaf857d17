package io.dredge.sail.query;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.source.Endpoints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.common.iteration.EmptyIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedService;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.eclipse.rdf4j.repository.sparql.federation.RepositoryFederatedService;
import org.eclipse.rdf4j.repository.sparql.federation.SPARQLFederatedService;
import org.jspecify.annotations.Nullable;

/** The endpoints that one of RDF4J's resolvers knows. */
record ResolvedEndpoints(FederatedServiceResolver resolver, Runnable cancellation)
    implements Endpoints {
  @Override
  public CloseableIteration<BindingSet> select(
      IRI endpoint, Op.Service service, List<Var> variables, List<List<Value>> rows) {
    FederatedService target = resolver.getService(endpoint.stringValue());
    CloseableIteration<BindingSet> answer = call(target, endpoint, service, variables, rows);
    String scope =
        target instanceof SPARQLFederatedService
            ? SimpleValueFactory.getInstance().createBNode().getID() + "x"
            : null;
    return new LookAheadIteration<>() {
      @Override
      protected @Nullable BindingSet getNextElement() {
        if (answer.hasNext()) {
          return scope == null ? answer.next() : scoped(answer.next(), scope);
        }
        // RDF4J's iterations just end at an interrupt, and a part would pass for the whole.
        cancellation.run();
        return null;
      }

      @Override
      protected void handleClose() {
        answer.close();
      }
    };
  }

  /** A label in a document means nothing outside it, and many servers start each answer at b0. */
  private static BindingSet scoped(BindingSet solution, String scope) {
    MapBindingSet own = new MapBindingSet(solution.size());
    for (Binding each : solution) {
      own.addBinding(
          each.getName(),
          each.getValue() instanceof BNode node
              ? SimpleValueFactory.getInstance().createBNode(scope + node.getID())
              : each.getValue());
    }
    return own;
  }

  private static CloseableIteration<BindingSet> call(
      FederatedService target,
      IRI endpoint,
      Op.Service service,
      List<Var> variables,
      List<List<Value>> rows) {
    BindingSet none = EmptyBindingSet.getInstance();
    if (target instanceof RepositoryFederatedService) {
      Service call = new Written(endpoint, ServiceText.select(service, variables, rows));
      return target.select(call, Set.of(), none, service.base());
    }
    // A program's own service may read the pattern and not its text, and is called as RDF4J does.
    Service call = parsed(endpoint, service);
    if (!variables.isEmpty()) {
      List<String> names = variables.stream().map(Var::name).toList();
      List<BindingSet> given =
          rows.stream().<BindingSet>map(row -> new ListBindingSet(names, row)).toList();
      return target.evaluate(
          call, new CloseableIteratorIteration<>(given.iterator()), service.base());
    } else if (!call.getServiceVars().isEmpty()) {
      return target.select(call, new HashSet<>(call.getServiceVars()), none, service.base());
    }
    return target.ask(call, none, service.base())
        ? new SingletonIteration<>(none)
        : new EmptyIteration<>();
  }

  private static Service parsed(IRI endpoint, Op.Service service) {
    String text =
        ServiceText.prologue(service)
            + "SELECT * { SERVICE <urn:dredge:service> {"
            + service.text()
            + "\n} }";
    List<Service> found = new ArrayList<>();
    new SPARQLParser()
        .parseQuery(text, null)
        .getTupleExpr()
        .visit(
            new AbstractQueryModelVisitor<RuntimeException>() {
              @Override
              public void meet(Service outermost) {
                found.add(outermost);
              }
            });
    // RDF4J's parser leaves out a service whose pattern is empty.
    return new Service(
        reference(endpoint),
        found.isEmpty() ? new SingletonSet() : found.get(0).getArg(),
        " " + service.text() + "\n",
        service.prefixes(),
        service.base(),
        false);
  }

  private static org.eclipse.rdf4j.query.algebra.Var reference(IRI endpoint) {
    return new org.eclipse.rdf4j.query.algebra.Var("endpoint", endpoint, true, true);
  }

  /**
   * A call whose query is sent as it stands. RDF4J's own batches are spliced into the user's text.
   */
  private static final class Written extends Service {
    private static final long serialVersionUID = 1;
    private final String query;

    Written(IRI endpoint, String query) {
      super(reference(endpoint), new SingletonSet(), "", Map.of(), null, false);
      this.query = query;
    }

    @Override
    public String getSelectQueryString(Set<String> projection) {
      return query;
    }
  }
}
