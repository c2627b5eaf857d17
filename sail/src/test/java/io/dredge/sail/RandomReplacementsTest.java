package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import io.dredge.store.control.Tuning;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replaces graphs over and over, beside a model that is plainly cleared and filled. */
class RandomReplacementsTest {
  private static final IRI OTHER = Session.iri("other");
  private static final String RULES = ":reaches[?x, ?z] :- :n0[?x, ?y], :n1[?y, ?z] .";

  private final Random random = new Random();
  private final RandomOntologies ontologies = new RandomOntologies(random);

  static LongStream seeds() {
    return LongStream.range(0, Boolean.getBoolean("dredge.long") ? 600 : 10);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theResultIsThatOfAPlainReplacement(long seed) throws IOException {
    random.setSeed(new SplittableRandom(seed).nextLong());
    try (Session session = new Session(new DredgeSail(Tuning.shrunk(random))).rules(RULES);
        RepositoryConnection connection = session.repository.getConnection()) {
      List<@Nullable Resource> graphs = graphs();
      List<List<Statement>> components = components(graphs);
      for (int round = 0; round < 12; round++) {
        Model before = asserted(connection);
        Model expected = new LinkedHashModel(before);
        connection.begin();
        Resource[] cleared = random.nextInt(3) == 0 ? new Resource[0] : some(graphs);
        connection.clear(cleared);
        expected.clear(cleared);
        meddle(connection, before, expected);
        edit(components, graphs);
        List<Statement> document = document(components);
        add(connection, document);
        expected.addAll(RandomOntologies.renamed(document));
        // An old node may by now be one of the document's.
        meddle(connection, new LinkedHashModel(), expected);
        if (random.nextInt(3) == 0) {
          assertAlike(asserted(connection), expected, before);
        }
        if (random.nextInt(5) == 0) {
          connection.rollback();
          assertThat(new HashSet<>(asserted(connection))).isEqualTo(new HashSet<>(before));
        } else {
          connection.commit();
          assertAlike(asserted(connection), expected, before);
        }
        try (Session fresh = new Session().rules(RULES).add(List.copyOf(asserted(connection)))) {
          assertThat(session.triples()).isEqualTo(fresh.triples());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onlyTheComponentsThatChangedAreWritten(long seed) throws IOException {
    random.setSeed(new SplittableRandom(seed).nextLong());
    try (Session session = new Session(Settings.DEFAULT.withRuleset(Ruleset.NONE));
        RepositoryConnection connection = session.repository.getConnection()) {
      List<@Nullable Resource> graphs = graphs();
      List<List<Statement>> components = components(graphs);
      add(connection, document(components));
      for (int round = 0; round < 12; round++) {
        Set<Statement> before = new HashSet<>(asserted(connection));
        int most = edit(components, graphs);
        connection.begin();
        connection.clear();
        add(connection, document(components));
        connection.commit();
        assertThat(Sets.symmetricDifference(before, new HashSet<>(asserted(connection))))
            .hasSizeLessThanOrEqualTo(most);
      }
    }
  }

  private List<@Nullable Resource> graphs() {
    List<@Nullable Resource> graphs = Arrays.asList(null, Session.iri("g"), Session.iri("h"));
    Collections.shuffle(graphs, random);
    return graphs.subList(0, 1 + random.nextInt(3));
  }

  private Resource[] some(List<@Nullable Resource> graphs) {
    return graphs.subList(0, 1 + random.nextInt(graphs.size())).toArray(Resource[]::new);
  }

  private List<List<Statement>> components(List<@Nullable Resource> graphs) {
    List<List<Statement>> components = new ArrayList<>();
    for (int i = 1 + random.nextInt(6); i > 0; i--) {
      components.add(component(components, graphs));
    }
    return components;
  }

  private List<Statement> component(List<List<Statement>> others, List<@Nullable Resource> graphs) {
    if (!others.isEmpty() && random.nextInt(3) == 0) {
      return RandomOntologies.renamed(ontologies.pick(others));
    }
    return ontologies.component(
        random.nextInt(8) == 0 ? List.of(Values.bnode()) : graphs, random.nextBoolean());
  }

  /** Returns the size of the components that it has touched, before and after. */
  private int edit(List<List<Statement>> components, List<@Nullable Resource> graphs) {
    int touched = 0;
    for (int i = random.nextInt(3); i > 0; i--) {
      List<Statement> some = ontologies.pick(components);
      int kind = random.nextInt(4);
      if (kind == 0) {
        some = component(components, graphs);
        components.add(some);
      } else if (kind == 1 && components.size() > 1) {
        components.remove(some);
      } else {
        touched += some.size();
        ontologies.edit(some);
      }
      touched += some.size();
    }
    return touched;
  }

  /** In any order, and with a statement repeated. */
  private List<Statement> document(List<List<Statement>> components) {
    List<Statement> all = new ArrayList<>();
    components.forEach(all::addAll);
    all.add(ontologies.pick(all));
    Collections.shuffle(all, random);
    return all;
  }

  /** Mentions an old node or one of the caller's own, in a graph that may have been cleared. */
  private void meddle(RepositoryConnection connection, Model before, Model expected) {
    if (random.nextInt(3) > 0) {
      return;
    }
    List<Resource> old = before.subjects().stream().filter(Value::isBNode).toList();
    Resource node = old.isEmpty() || random.nextInt(3) == 0 ? Values.bnode() : ontologies.pick(old);
    Resource graph = ontologies.pick(Arrays.asList(OTHER, Session.iri("g"), null, node));
    Resource subject = node.equals(graph) ? OTHER : node;
    connection.add(subject, OTHER, OTHER, graph);
    expected.add(subject, OTHER, OTHER, graph);
  }

  private static void add(RepositoryConnection connection, List<Statement> document)
      throws IOException {
    StringWriter text = new StringWriter();
    Rio.write(document, text, RDFFormat.TRIG);
    connection.add(new StringReader(text.toString()), RDFFormat.TRIG);
  }

  private static Model asserted(RepositoryConnection connection) {
    return QueryResults.asModel(connection.getStatements(null, null, null, false));
  }

  /** What was not the document's is there under its own labels, and the whole is isomorphic. */
  private static void assertAlike(Model actual, Model expected, Model before) {
    assertThat(actual).containsAll(expected.filter(null, OTHER, null));
    assertThat(actual).containsAll(expected.stream().filter(before::contains).toList());
    assertThat(Isomorphism.holds(actual, expected))
        .as("%s\nagainst\n%s", actual, expected)
        .isTrue();
  }
}
