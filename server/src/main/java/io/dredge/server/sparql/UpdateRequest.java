package io.dredge.server.sparql;

import io.dredge.sail.DredgeConnection;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.ConnectionSink;
import io.dredge.server.input.ReadOptions;
import io.dredge.server.input.Sink;
import io.dredge.store.control.Cancellation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Create;
import org.eclipse.rdf4j.query.algebra.DeleteData;
import org.eclipse.rdf4j.query.algebra.InsertData;
import org.eclipse.rdf4j.query.algebra.Load;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.query.parser.ParsedUpdate;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.eclipse.rdf4j.repository.sail.helpers.SailUpdateExecutor;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.helpers.SailConnectionWrapper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A parsed SPARQL Update request that stays within reach. */
public final class UpdateRequest {
  private static final Logger LOG = LoggerFactory.getLogger(UpdateRequest.class);

  private final ParsedUpdate parsed;
  private final IdentityHashMap<UpdateExpr, List<Statement>> data = new IdentityHashMap<>();
  private final Reach reach;
  private final ReadOptions reading;

  /** Parses a request, and refuses it if it names a source that is out of reach. */
  public UpdateRequest(String text, @Nullable String base, Reach reach, ReadOptions reading) {
    this.reach = reach;
    this.reading = reading;
    parsed = Grammar.parse("", text, reading.maxNesting(), () -> parse(text, base, data));
    parsed.getUpdateExprs().forEach(reach::check);
  }

  private static ParsedUpdate parse(
      String text, @Nullable String base, IdentityHashMap<UpdateExpr, List<Statement>> data) {
    DataBlock.checkLists(text);
    ParsedUpdate parsed = new SPARQLParser().parseUpdate(text, base);
    for (UpdateExpr operation : parsed.getUpdateExprs()) {
      if (operation instanceof InsertData insert) {
        data.put(insert, DataBlock.statements(insert.getDataBlock()));
      } else if (operation instanceof DeleteData delete) {
        data.put(delete, DataBlock.statements(delete.getDataBlock()));
      }
    }
    return parsed;
  }

  /** Runs the request in an open transaction, which the caller rolls back if this fails. */
  public void run(DredgeConnection connection, Scope scope) throws IOException {
    SailUpdateExecutor executor =
        new SailUpdateExecutor(
            new Stoppable(connection), SimpleValueFactory.getInstance(), new ParserConfig());
    for (UpdateExpr operation : parsed.getUpdateExprs()) {
      Cancellation.check();
      List<Statement> statements = data.get(operation);
      if (statements != null) {
        apply(statements, operation instanceof InsertData, scope.dataset(), connection);
      } else if (operation instanceof Load load) {
        load(load, connection);
      } else if (!(operation instanceof Create && operation.isSilent())) {
        // Empty graphs are not recorded, so all that CREATE can do is fail.
        Dataset dataset = merge(parsed.getDatasetMapping().get(operation), scope.dataset());
        executor.executeUpdate(operation, dataset, scope.bindings(), scope.infer(), 0);
      }
    }
  }

  /**
   * A statement outside GRAPH goes to the request's graphs: by default it enters the default graph,
   * and leaves all.
   */
  private static void apply(
      List<Statement> statements,
      boolean insert,
      @Nullable Dataset dataset,
      SailConnection connection) {
    Resource[] into = {dataset == null ? null : dataset.getDefaultInsertGraph()};
    Resource[] from =
        dataset == null
            ? new Resource[0]
            : dataset.getDefaultRemoveGraphs().toArray(Resource[]::new);
    for (Statement each : statements) {
      Resource[] own = each.getContext() == null ? null : new Resource[] {each.getContext()};
      if (insert) {
        connection.addStatement(
            each.getSubject(), each.getPredicate(), each.getObject(), own != null ? own : into);
      } else {
        connection.removeStatements(
            each.getSubject(), each.getPredicate(), each.getObject(), own != null ? own : from);
      }
    }
  }

  private void load(Load load, DredgeConnection connection) throws IOException {
    String source = load.getSource().getValue().stringValue();
    Sink insertion =
        load.getGraph() == null
            ? new ConnectionSink(connection)
            : new ConnectionSink(connection, (Resource) load.getGraph().getValue());
    // A silent failure must add nothing, so those statements wait until all have been read.
    List<Statement> held = new ArrayList<>();
    Sink sink =
        statement -> {
          Cancellation.check();
          if (load.isSilent()) {
            held.add(statement);
          } else {
            insertion.statement(statement);
          }
        };
    try {
      reach.read(source, reading, sink);
    } catch (Refusal e) {
      Cancellation.check();
      if (!load.isSilent()) {
        throw e;
      }
      LOG.info("LOAD SILENT failed: {}", Printable.line(e.getMessage()));
      held.clear();
    }
    held.forEach(insertion::statement);
  }

  /** What the text says with WITH and USING comes before what the request says. */
  private static @Nullable Dataset merge(@Nullable Dataset text, @Nullable Dataset request) {
    if (text == null || request == null) {
      return text == null ? request : text;
    }
    boolean using = !text.getDefaultGraphs().isEmpty() || !text.getNamedGraphs().isEmpty();
    Dataset read = using ? text : request;
    Dataset written = text.getDefaultInsertGraph() != null ? text : request;
    SimpleDataset merged = new SimpleDataset();
    read.getDefaultGraphs().forEach(merged::addDefaultGraph);
    read.getNamedGraphs().forEach(merged::addNamedGraph);
    written.getDefaultRemoveGraphs().forEach(merged::addDefaultRemoveGraph);
    merged.setDefaultInsertGraph(written.getDefaultInsertGraph());
    return merged;
  }

  /** Guards the evaluation of each WHERE clause. */
  private static final class Stoppable extends SailConnectionWrapper {

    Stoppable(SailConnection connection) {
      super(connection);
    }

    @Override
    public CloseableIteration<? extends BindingSet> evaluate(
        TupleExpr where, Dataset dataset, BindingSet bindings, boolean infer) {
      return new GuardedRows(() -> super.evaluate(where, dataset, bindings, infer));
    }
  }
}
