package io.dredge.benchmarks.ontology;

import static io.dredge.benchmarks.ontology.EditKind.triple;

import io.dredge.benchmarks.data.DataSource;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.SKOS;

/**
 * A tree of SKOS concepts that is twenty deep. Each level is wider than the last by the same
 * factor, and each concept has a seeded random parent on the level above.
 */
final class ConceptScheme implements DataSource {
  static final int DEPTH = 20;

  /** What SKOS says of the hierarchy's four properties. */
  static final DataSource AXIOMS =
      DataSource.of(
          List.of(
              triple(SKOS.BROADER, RDFS.SUBPROPERTYOF, SKOS.BROADER_TRANSITIVE),
              triple(SKOS.NARROWER, RDFS.SUBPROPERTYOF, SKOS.NARROWER_TRANSITIVE),
              triple(SKOS.NARROWER, OWL.INVERSEOF, SKOS.BROADER),
              triple(SKOS.NARROWER_TRANSITIVE, OWL.INVERSEOF, SKOS.BROADER_TRANSITIVE),
              triple(SKOS.BROADER_TRANSITIVE, RDF.TYPE, OWL.TRANSITIVEPROPERTY),
              triple(SKOS.NARROWER_TRANSITIVE, RDF.TYPE, OWL.TRANSITIVEPROPERTY)));

  /** The first concept of each level, and then the number of concepts. */
  private final int[] starts = new int[DEPTH + 2];

  private final int[] parents;
  private final int[] depths;
  private final int[] sizes;

  ConceptScheme(int concepts) {
    parents = new int[concepts];
    depths = new int[concepts];
    sizes = new int[concepts];
    Random random = new Random(1);
    starts[1] = 1;
    for (int depth = 1; depth <= DEPTH; depth++) {
      int share = (int) Math.round(Math.pow(concepts, (double) depth / DEPTH));
      starts[depth + 1] = Math.max(starts[depth] + 2, share);
      for (int i = starts[depth]; i < starts[depth + 1]; i++) {
        parents[i] = starts[depth - 1] + random.nextInt(starts[depth] - starts[depth - 1]);
        depths[i] = depth;
      }
    }
    Arrays.fill(sizes, 1);
    for (int i = concepts - 1; i > 0; i--) {
      sizes[parents[i]] += sizes[i];
    }
  }

  @Override
  public void accept(Consumer<Statement> sink) {
    for (int i = 0; i < parents.length; i++) {
      sink.accept(triple(concept(i), RDF.TYPE, SKOS.CONCEPT));
      if (i > 0) {
        sink.accept(triple(concept(i), SKOS.BROADER, concept(parents[i])));
      }
    }
  }

  int concepts() {
    return parents.length;
  }

  int parent(int concept) {
    return parents[concept];
  }

  int depth(int concept) {
    return depths[concept];
  }

  /** The concept and all below it. */
  int size(int concept) {
    return sizes[concept];
  }

  /** The other concepts on its level. */
  IntStream peers(int concept) {
    return IntStream.range(starts[depths[concept]], starts[depths[concept] + 1])
        .filter(peer -> peer != concept);
  }

  /** The steps up from two concepts of one level to where their paths meet. */
  int distance(int one, int other) {
    return one == other ? 0 : 1 + distance(parents[one], parents[other]);
  }

  /** Two transitive triples for each ancestor of each concept, and one narrower for each edge. */
  long inferred() {
    return 2 * Arrays.stream(depths).asLongStream().sum() + parents.length - 1;
  }

  static IRI concept(int index) {
    return SimpleValueFactory.getInstance().createIRI("urn:bench:concept" + index);
  }
}
