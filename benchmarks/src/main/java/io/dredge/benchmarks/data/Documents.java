package io.dredge.benchmarks.data;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * Documents of ten triples each, dealt out over named graphs in turn. The default graph gives the
 * source of each named one. There are a hundred documents to an author, a tag and a source.
 */
public record Documents(int documents, int graphs) implements DataSource {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  @Override
  public void accept(Consumer<Statement> sink) {
    Random random = new Random(documents);
    int few = Math.max(1, documents / 100);
    for (int i = 0; i < documents; i++) {
      IRI document = iri("doc" + i);
      IRI graph = iri("graph" + i % graphs);
      BiConsumer<IRI, Value> say =
          (property, value) ->
              sink.accept(VALUES.createStatement(document, property, value, graph));
      say.accept(RDF.TYPE, iri("Kind" + random.nextInt(10)));
      say.accept(iri("title"), VALUES.createLiteral("Document " + i));
      say.accept(iri("score"), VALUES.createLiteral(BigInteger.valueOf(random.nextInt(1000))));
      say.accept(iri("date"), VALUES.createLiteral(LocalDate.ofEpochDay(random.nextInt(20_000))));
      say.accept(iri("author"), iri("author" + random.nextInt(few)));
      say.accept(iri("tag"), iri("tag" + random.nextInt(few)));
      say.accept(iri(i % 3 == 0 ? "draftOf" : "seeAlso"), iri("doc" + random.nextInt(documents)));
      say.accept(iri("partOf"), iri(i == 0 ? "library" : "doc" + i / 10));
      int cited = random.nextInt(documents);
      say.accept(iri("cites"), iri("doc" + cited));
      say.accept(iri("cites"), iri("doc" + (cited + 1) % documents));
    }
    for (int i = 0; i < graphs; i++) {
      sink.accept(VALUES.createStatement(iri("graph" + i), iri("source"), iri("source" + i / 100)));
    }
  }

  @Override
  public String toString() {
    return graphs + (graphs == 1 ? " graph" : " graphs");
  }

  private static IRI iri(String name) {
    return VALUES.createIRI("http://example.org/" + name);
  }
}
