package io.dredge.benchmarks.ontology;

import static io.dredge.benchmarks.ontology.EditKind.triple;

import io.dredge.benchmarks.data.DataSource;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Declared classes in a tree that is five deep at any size, so that an edit of a deepest leaf has
 * the same consequences in all. Every fourth of those leaves has a member.
 */
record EvenTree(int classes) implements DataSource {
  private static final int DEPTH = 5;

  @Override
  public void accept(Consumer<Statement> sink) {
    int width = width();
    int firstLeaf = sizeDownTo(DEPTH - 1, width);
    for (int i = 0; i < classes; i++) {
      sink.accept(triple(type(i), RDF.TYPE, OWL.CLASS));
      if (i > 0) {
        sink.accept(axiom(i, width));
      }
      if (i >= firstLeaf && i % 4 == 0) {
        sink.accept(triple(member(i), RDF.TYPE, type(i)));
      }
    }
  }

  /** The same, with a second name for one member. */
  DataSource withEquality() {
    IRI alias = Values.iri("urn:bench:alias");
    return plus(sink -> sink.accept(triple(alias, OWL.SAMEAS, member((classes - 1) / 4 * 4))));
  }

  /** The subclass axioms of the deepest leaves. */
  List<Statement> leaves() {
    int width = width();
    return IntStream.range(sizeDownTo(DEPTH - 1, width), classes)
        .mapToObj(i -> axiom(i, width))
        .toList();
  }

  /** The number of subclasses of an inner class. */
  private int width() {
    int width = 2;
    while (sizeDownTo(DEPTH, width) < classes) {
      width++;
    }
    return width;
  }

  private static int sizeDownTo(int depth, int width) {
    return depth == 0 ? 1 : 1 + width * sizeDownTo(depth - 1, width);
  }

  private static Statement axiom(int index, int width) {
    return triple(type(index), RDFS.SUBCLASSOF, type((index - 1) / width));
  }

  private static IRI type(int index) {
    return SimpleValueFactory.getInstance().createIRI("urn:bench:C" + index);
  }

  private static IRI member(int index) {
    return SimpleValueFactory.getInstance().createIRI("urn:bench:member" + index);
  }
}
