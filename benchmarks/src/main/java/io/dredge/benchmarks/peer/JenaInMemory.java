package io.dredge.benchmarks.peer;

import io.dredge.benchmarks.race.AnswerSink;
import io.dredge.benchmarks.race.Contender;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.describe.DescribeHandler;
import org.apache.jena.sparql.core.describe.DescribeHandlerRegistry;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecBuilder;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/**
 * Apache Jena's general in-memory dataset. Of its two, this is the one that takes less memory and
 * reads faster, since writers lock readers out.
 */
public final class JenaInMemory implements Contender {
  private final DatasetGraph dataset = DatasetGraphFactory.create();

  static {
    JenaSystem.init();
    DescribeHandlerRegistry.get().add(Incoming::new);
  }

  public JenaInMemory(Path file) {
    dataset.executeWrite(() -> RDFDataMgr.read(dataset, file.toString()));

    // A filter would otherwise cut a pattern in two before its joins are ordered, which turns
    // BSBM's
    // fifth explore query into a cross product.
    dataset.getContext().set(ARQ.optFilterPlacementBGP, false);
  }

  DatasetGraph dataset() {
    return dataset;
  }

  @Override
  public String name() {
    return "Jena";
  }

  @Override
  public void query(Question question, AnswerSink sink) {
    QueryExecBuilder builder = QueryExec.dataset(dataset).query(question.text());
    if (question.seconds() > 0) {
      builder.timeout(question.seconds(), TimeUnit.SECONDS);
    }
    try (QueryExec execution = builder.build()) {
      switch (question.form()) {
        case ROWS -> readRows(execution.select(), sink);
        case TRUTH -> sink.truth(execution.ask());
        case TRIPLES ->
            (execution.getQuery().isDescribeType()
                    ? execution.describeTriples()
                    : execution.constructTriples())
                .forEachRemaining(triple -> readTriple(triple, sink));
      }
    }
  }

  @Override
  public void update(String text) {
    UpdateExec.dataset(dataset).update(text).execute();
  }

  /** The other stores describe a resource by the triples that lead to it as well. */
  private static final class Incoming implements DescribeHandler {
    private Graph description = Graph.emptyGraph;
    private Graph data = Graph.emptyGraph;

    @Override
    public void start(Model model, Context context) {
      description = model.getGraph();
      data = context.<DatasetGraph>get(ARQConstants.sysCurrentDataset).getDefaultGraph();
    }

    @Override
    public void describe(Resource resource) {
      data.find(Node.ANY, Node.ANY, resource.asNode()).forEach(description::add);
    }

    @Override
    public void finish() {}
  }

  private static void readRows(RowSet rows, AnswerSink sink) {
    List<Var> names = rows.getResultVars();
    while (rows.hasNext()) {
      Binding row = rows.next();
      for (Var name : names) {
        read(row.get(name), sink);
      }
      sink.endRow();
    }
  }

  private static void readTriple(Triple triple, AnswerSink sink) {
    read(triple.getSubject(), sink);
    read(triple.getPredicate(), sink);
    read(triple.getObject(), sink);
    sink.endRow();
  }

  private static void read(@Nullable Node node, AnswerSink sink) {
    if (node == null) {
      sink.unbound();
    } else if (node.isURI()) {
      sink.value(node.getURI(), AnswerSink.IRI_KIND);
    } else if (node.isBlank()) {
      sink.value(node.getBlankNodeLabel(), AnswerSink.BLANK_KIND);
    } else {
      String language = node.getLiteralLanguage();
      sink.value(
          node.getLiteralLexicalForm(),
          language.isEmpty() ? node.getLiteralDatatypeURI() : language);
    }
  }
}
