package io.dredge.sail.query;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Variables;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Writes the query that asks another endpoint for a batch of rows. Every term stays a term. */
final class ServiceText {
  private static final Pattern PLAIN_IRI =
      Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:[^\\x00-\\x20<>\"{}|^`\\\\]*");
  private static final Pattern PLAIN_TAG = Pattern.compile("[A-Za-z]++(?:-[A-Za-z0-9]++)*+");

  private static final Pattern SUBQUERY = Pattern.compile("(?i)(?:\\s++|#[^\\r\\n]*+)*+SELECT");

  private ServiceText() {}

  /** The base and the prefixes that the service's text may rely on. */
  static String prologue(Op.Service service) {
    StringBuilder text = new StringBuilder();
    if (service.base() != null && PLAIN_IRI.matcher(service.base()).matches()) {
      text.append("BASE <").append(service.base()).append(">\n");
    }
    service
        .prefixes()
        .forEach(
            (prefix, name) -> {
              if (PLAIN_IRI.matcher(name).matches()) {
                text.append("PREFIX ").append(prefix).append(": <").append(name).append(">\n");
              }
            });
    return text.toString();
  }

  /** The service's pattern, joined with the rows. */
  static String select(Op.Service service, List<Var> variables, List<List<Value>> rows) {
    // The line break ends a comment that the text may end in.
    String pattern = "{" + fixed(service, variables, rows) + service.text() + "\n}";
    return prologue(service)
        + "SELECT * WHERE "
        + (variables.isEmpty() ? pattern : "{\n" + table(variables, rows) + "\n" + pattern + "\n}");
  }

  /**
   * The variables that the pattern only reads, as a table inside its group, where filters see them.
   */
  private static String fixed(Op.Service service, List<Var> variables, List<List<Value>> rows) {
    Collection<Var> bound = Variables.inScope(service.pattern());
    List<Var> read = variables.stream().filter(each -> !bound.contains(each)).toList();
    if (read.isEmpty() || SUBQUERY.matcher(service.text()).lookingAt()) {
      return "";
    }
    return table(
            read,
            rows.stream()
                .map(row -> read.stream().map(each -> row.get(variables.indexOf(each))).toList())
                .distinct()
                .toList())
        + "\n";
  }

  /** A term that SPARQL cannot spell, as lenient parsing lets in, is computed from a string. */
  private static String table(List<Var> variables, List<List<Value>> rows) {
    StringJoiner values =
        new StringJoiner(
            "\n",
            variables.stream()
                .map(each -> "?" + each.name())
                .collect(Collectors.joining(" ", "VALUES (", ") {\n")),
            "\n}");
    StringBuilder computed = new StringBuilder();
    for (List<Value> row : rows) {
      if (row.stream().allMatch(ServiceText::isPlain)) {
        values.add(row.stream().map(ServiceText::term).collect(Collectors.joining(" ", "(", ")")));
      } else {
        computed.append(" UNION {");
        for (int i = 0; i < row.size(); i++) {
          String name = "?" + variables.get(i).name();
          computed.append(
              " BIND(" + term(row.get(i)) + " AS " + name + ") FILTER(BOUND(" + name + "))");
        }
        computed.append(" }");
      }
    }
    return computed.isEmpty() ? values.toString() : "{ " + values + " }" + computed;
  }

  private static boolean isPlain(Value term) {
    if (term instanceof Literal literal) {
      return literal
          .getLanguage()
          .map(tag -> PLAIN_TAG.matcher(tag).matches())
          .orElseGet(() -> isPlain(literal.getDatatype()));
    }
    return PLAIN_IRI.matcher(term.stringValue()).matches();
  }

  private static String term(Value term) {
    boolean plain = isPlain(term);
    if (!(term instanceof Literal literal)) {
      return plain ? "<" + term.stringValue() + ">" : "IRI(" + quoted(term.stringValue()) + ")";
    }
    String label = quoted(literal.getLabel());
    String tag = literal.getLanguage().orElse(null);
    if (tag != null) {
      return plain ? label + "@" + tag : "STRLANG(" + label + ", " + quoted(tag) + ")";
    } else if (literal.getDatatype().equals(XSD.STRING)) {
      return label;
    }
    String datatype = term(literal.getDatatype());
    return plain ? label + "^^" + datatype : "STRDT(" + label + ", " + datatype + ")";
  }

  private static String quoted(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("\t", "\\t")
        + '"';
  }
}
