package io.dredge.server.input;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The syntaxes that can be read, with the media types and extensions that claim them. */
public enum Syntax {
  TURTLE("text/turtle application/x-turtle text/x-turtlestar", "ttl turtle"),
  TRIG("application/trig application/x-trig application/x-trigstar", "trig"),
  N3("text/n3 text/rdf+n3", "n3"),
  NTRIPLES("application/n-triples", "nt ntriples"),
  NQUADS("application/n-quads text/x-nquads text/nquads", "nq nquads"),
  RDFXML("application/rdf+xml application/xml text/xml", "rdf rdfs owl xml"),
  TRIX("application/trix", "trix"),
  JSONLD("application/ld+json application/json", "jsonld json"),
  NDJSONLD("application/x-ld+ndjson", "ndjsonld jsonl ndjson"),
  RDFJSON("application/rdf+json", "rj"),
  BINARY("application/x-binary-rdf", "brf"),
  OWL("application/owl+xml text/owl-functional text/owl-manchester", "owx ofn omn"),
  RULES("application/x.datalog", "dlog");

  private final String mediaTypes;
  private final String extensions;

  Syntax(String mediaTypes, String extensions) {
    this.mediaTypes = " " + mediaTypes + " ";
    this.extensions = " " + extensions + " ";
  }

  /** The syntax of a media type in lower case, without parameters. */
  public static @Nullable Syntax ofMediaType(String mediaType) {
    for (Syntax syntax : values()) {
      if (syntax.mediaTypes.contains(" " + mediaType + " ")) {
        return syntax;
      }
    }
    return null;
  }

  /** The syntax that a file's name claims, looking through {@code .gz}. */
  static @Nullable Syntax ofName(String name) {
    for (Syntax syntax : values()) {
      if (syntax.extensions.contains(" " + extension(name) + " ")) {
        return syntax;
      }
    }
    return null;
  }

  static String extension(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
  }
}
