package io.dredge.benchmarks.ontology;

import static io.dredge.benchmarks.ontology.EditKind.triple;

import io.dredge.benchmarks.data.DataSource;
import java.time.LocalDate;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Persons in schema.org's terms, each with a type and five properties, and their employers. */
record Persons(int count) implements DataSource {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private static final IRI PERSON = term("Person");
  private static final IRI ORGANIZATION = term("Organization");
  private static final IRI NAME = term("name");
  private static final IRI EMAIL = term("email");
  private static final IRI BIRTH_DATE = term("birthDate");
  private static final IRI KNOWS = term("knows");
  private static final IRI WORKS_FOR = term("worksFor");

  /** The classes and properties that the data uses. */
  static final Set<IRI> TERMS =
      Set.of(PERSON, ORGANIZATION, NAME, EMAIL, BIRTH_DATE, KNOWS, WORKS_FOR);

  int employers() {
    return Math.max(1, count / 100);
  }

  long triples() {
    return 6L * count + employers();
  }

  @Override
  public void accept(Consumer<Statement> sink) {
    Random random = new Random(1);
    for (int i = 0; i < employers(); i++) {
      sink.accept(triple(thing("employer", i), RDF.TYPE, ORGANIZATION));
    }
    for (int i = 0; i < count; i++) {
      IRI person = thing("person", i);
      LocalDate born = LocalDate.ofEpochDay(random.nextInt(25_000) - 10_000L);
      sink.accept(triple(person, RDF.TYPE, PERSON));
      sink.accept(triple(person, NAME, VALUES.createLiteral("Person " + i)));
      sink.accept(triple(person, EMAIL, VALUES.createLiteral("person" + i + "@example.org")));
      sink.accept(triple(person, BIRTH_DATE, VALUES.createLiteral(born.toString(), XSD.DATE)));
      sink.accept(triple(person, KNOWS, thing("person", random.nextInt(count))));
      sink.accept(triple(person, WORKS_FOR, thing("employer", random.nextInt(employers()))));
    }
  }

  private static IRI term(String name) {
    return VALUES.createIRI("https://schema.org/" + name);
  }

  private static IRI thing(String kind, int index) {
    return VALUES.createIRI("http://example.org/" + kind + "/" + index);
  }
}
