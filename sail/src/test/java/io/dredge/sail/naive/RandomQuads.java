package io.dredge.sail.naive;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/**
 * The terms of one store, and random quads of them. {@code :p}, {@code :q} and {@code :r} mostly
 * lead to nodes, and {@code :v} and {@code :w} to literals. There are few terms, so that most joins
 * find partners.
 */
final class RandomQuads {
  static final Map<String, String> PREFIXES =
      Map.of(
          "",
          "urn:t:",
          "rdf",
          RDF.NAMESPACE,
          "rdfs",
          RDFS.NAMESPACE,
          "owl",
          OWL.NAMESPACE,
          "xsd",
          XSD.NAMESPACE);

  private static final String PLAIN = "0 1 1 1 2 2 3 1.0 01 1e0 2.0 2.5 -1 \"a\" \"b\"";
  private static final String ODD =
      "\"1\" \"\" \"a\"@en true false \"1\"^^xsd:boolean \"1\"^^xsd:int \"2\"^^xsd:float -0e0 \"NaN\"^^xsd:double \"x\"^^xsd:integer \"a\"^^:type"
          + " \"2020-01-01T01:00:00Z\"^^xsd:dateTime \"2020-01-01T02:00:00+01:00\"^^xsd:dateTime \"2021-01-01T00:00:00Z\"^^xsd:dateTime";
  private static final List<String> AXIOMS =
      List.of(
          ":p rdfs:subPropertyOf :q",
          ":r rdfs:subPropertyOf :p",
          ":v rdfs:subPropertyOf :w",
          ":q rdfs:domain :n0",
          ":p rdfs:range :n1",
          ":v rdfs:range :n1",
          ":n0 rdfs:subClassOf :n1",
          ":n1 rdfs:subClassOf :n2",
          ":q rdf:type owl:SymmetricProperty",
          ":v owl:inverseOf :r",
          ":p owl:inverseOf :r",
          ":n0 owl:sameAs :n2");

  private final Dice dice;
  private final int size;
  private final int nodes;
  private final int graphs;
  private final int percentNamed;
  private final int percentOdd;

  RandomQuads(Dice dice, boolean large) {
    this.dice = dice;
    size =
        large
            ? 200 + dice.below(dice.percent(70) ? 500 : 2000)
            : dice.below(dice.percent(5) ? 4 : 40) + (dice.percent(5) ? 0 : 6);
    nodes = large ? size / (3 + dice.below(12)) : 3 + dice.below(4);
    graphs = large && dice.percent(30) ? 150 : dice.percent(15) ? 8 : 1 + dice.below(3);
    percentNamed = dice.one(List.of(0, 30, 50, 50, 70, 100));
    percentOdd = dice.one(List.of(0, 0, 10, 40));
  }

  boolean isLarge() {
    return size >= 200;
  }

  Set<Statement> quads(boolean withAxioms) {
    Set<Statement> quads = new LinkedHashSet<>();
    for (int i = 0; i < size; i++) {
      String predicate = predicate();
      String triple =
          storedNode()
              + " "
              + predicate
              + " "
              + (dice.percent(leadsToLiterals(predicate) ? 92 : 5) ? literal() : storedNode());
      do {
        quads.add(quad(triple));
      } while (dice.percent(20));
    }
    for (int i = withAxioms ? 1 + dice.below(4) : 0; i > 0; i--) {
      quads.add(quad(dice.one(AXIOMS)));
    }
    return quads;
  }

  private Statement quad(String triple) {
    List<Value> terms = Arrays.stream(triple.split(" ")).map(RandomQuads::term).toList();
    Value graph = dice.percent(percentNamed) ? term(dice.percent(2) ? "_:b0" : graph()) : null;
    return SimpleValueFactory.getInstance()
        .createStatement(
            (Resource) terms.get(0), (IRI) terms.get(1), terms.get(2), (Resource) graph);
  }

  private String storedNode() {
    return dice.percent(4) ? "_:b" + dice.below(2) : node();
  }

  /** The first few are hubs. Now and then it is a term that has another role too. */
  String node() {
    if (dice.percent(4)) {
      return dice.percent(70) ? graph() : ":p";
    }
    return ":n" + dice.below(dice.percent(15) ? 3 : nodes);
  }

  String graph() {
    return ":g" + dice.below(dice.percent(50) ? Math.min(graphs, 2) : graphs);
  }

  String predicate() {
    return dice.word(":p :p :p :p :q :q :q :r :v :v :v :w rdf:type");
  }

  static boolean leadsToLiterals(String predicate) {
    return predicate.equals(":v") || predicate.equals(":w");
  }

  String literal() {
    return isLarge() && dice.percent(60)
        ? dice.below(nodes) + dice.maybe(10, ".0")
        : dice.word(dice.percent(percentOdd) ? ODD : PLAIN);
  }

  static Value term(String text) {
    ValueFactory factory = SimpleValueFactory.getInstance();
    int end = text.lastIndexOf('"');
    if (text.startsWith("<")) {
      return NTriplesUtil.parseURI(text, factory);
    } else if (text.startsWith("_:")) {
      return factory.createBNode(text.substring(2));
    } else if (text.contains("^^")) {
      return factory.createLiteral(text.substring(1, end), (IRI) term(text.substring(end + 3)));
    } else if (end > 0) {
      return NTriplesUtil.parseLiteral(text, factory);
    } else if (text.contains(":")) {
      int colon = text.indexOf(':');
      return factory.createIRI(PREFIXES.get(text.substring(0, colon)) + text.substring(colon + 1));
    } else if (text.equals("true") || text.equals("false")) {
      return factory.createLiteral(text, XSD.BOOLEAN);
    }
    return factory.createLiteral(
        text, text.contains("e") ? XSD.DOUBLE : text.contains(".") ? XSD.DECIMAL : XSD.INTEGER);
  }

  static String text(Value term) {
    if (term instanceof Literal literal) {
      return literal.getLanguage().isPresent() || literal.getDatatype().equals(XSD.STRING)
          ? literal.toString()
          : '"' + literal.getLabel() + "\"^^" + text(literal.getDatatype());
    }
    for (Map.Entry<String, String> prefix : PREFIXES.entrySet()) {
      if (term.stringValue().startsWith(prefix.getValue())) {
        return prefix.getKey() + ":" + term.stringValue().substring(prefix.getValue().length());
      }
    }
    return term.isIRI() ? "<" + term + ">" : term.toString();
  }

  /** In TriG, with each term passed through a function first. */
  static String text(Statement quad, Function<Value, String> terms) {
    String triple =
        terms.apply(quad.getSubject())
            + " "
            + terms.apply(quad.getPredicate())
            + " "
            + terms.apply(quad.getObject())
            + " .";
    return quad.getContext() == null
        ? triple
        : terms.apply(quad.getContext()) + " { " + triple + " }";
  }
}
