package io.dredge.server.output;

import io.dredge.sail.DredgeSail;
import io.dredge.sail.Triple;
import io.dredge.server.fault.Printable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.sail.SailConnection;

/** A repository's prefixes, for showing terms to people and reading theirs. */
public final class Prefixes {
  private static final Pattern LOCAL_NAME = Pattern.compile("[\\p{L}\\p{N}_-]+");

  private final Map<String, String> namespaces = new TreeMap<>();

  public static Prefixes of(DredgeSail sail) {
    try (SailConnection connection = sail.getConnection()) {
      return new Prefixes(connection);
    }
  }

  private Prefixes(SailConnection connection) {
    for (Namespace common : List.of(RDF.NS, RDFS.NS, OWL.NS, XSD.NS)) {
      namespaces.put(common.getPrefix(), common.getName());
    }
    try (CloseableIteration<? extends Namespace> own = connection.getNamespaces()) {
      own.forEachRemaining(known -> namespaces.put(known.getPrefix(), known.getName()));
    }
  }

  public Set<Namespace> namespaces() {
    return namespaces.entrySet().stream()
        .map(entry -> Values.namespace(entry.getKey(), entry.getValue()))
        .collect(Collectors.toSet());
  }

  /** The IRI of a prefixed name, if its prefix is known. */
  public Optional<IRI> expand(String name) {
    int colon = name.indexOf(':');
    return Optional.ofNullable(colon < 0 ? null : namespaces.get(name.substring(0, colon)))
        .map(
            space -> SimpleValueFactory.getInstance().createIRI(space + name.substring(colon + 1)));
  }

  /** A triple on one line, safe for a terminal. */
  public String show(Triple triple) {
    String predicate = triple.predicate().equals(RDF.TYPE) ? "a" : show(triple.predicate());
    return show(triple.subject()) + " " + predicate + " " + show(triple.object());
  }

  /** A term as Turtle would write it, safe for a terminal. */
  public String show(Value term) {
    if (term instanceof IRI iri) {
      return Printable.line(shorten(iri.stringValue()));
    } else if (term instanceof Literal literal) {
      String label = literal.getLabel();
      IRI type = literal.getDatatype();
      if ((type.equals(XSD.INTEGER) && label.matches("[+-]?\\d+"))
          || (type.equals(XSD.DECIMAL) && label.matches("[+-]?\\d*\\.\\d+"))
          || (type.equals(XSD.BOOLEAN) && label.matches("true|false"))) {
        return label;
      }
      String suffix =
          literal
              .getLanguage()
              .map(tag -> "@" + tag)
              .orElse(type.equals(XSD.STRING) ? "" : "^^" + show(type));
      return Printable.line('"' + label.replace("\\", "\\\\").replace("\"", "\\\"") + '"' + suffix);
    }
    return NTriples.of(term);
  }

  private String shorten(String iri) {
    for (Map.Entry<String, String> entry : namespaces.entrySet()) {
      if (iri.startsWith(entry.getValue())) {
        String local = iri.substring(entry.getValue().length());
        if (LOCAL_NAME.matcher(local).matches()) {
          return entry.getKey() + ":" + local;
        }
      }
    }
    return "<" + iri + ">";
  }
}
