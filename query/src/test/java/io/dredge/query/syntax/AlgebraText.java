package io.dredge.query.syntax;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.PropertyPath;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** The algebra in short, for expected values: each record is its name and its parts. */
final class AlgebraText {
  private final Map<Object, String> unnamed = new HashMap<>();

  private AlgebraText() {}

  /** Hidden variables and blank nodes are numbered as they first appear. */
  static String of(@Nullable Object algebra) {
    return new AlgebraText().text(algebra);
  }

  private String text(@Nullable Object part) {
    if (part instanceof Var variable) {
      return variable.isHidden() ? numbered("?", variable) : "?" + variable.name();
    } else if (part instanceof Const term) {
      return text(term.value());
    } else if (part instanceof Value value) {
      return term(value);
    } else if (part instanceof Statement each) {
      return text(
          Arrays.asList(
              each.getSubject(), each.getPredicate(), each.getObject(), each.getContext()));
    } else if (part instanceof List<?> list) {
      return "[" + all(list) + "]";
    } else if (part instanceof PropertyPath.Link link) {
      return text(link.predicate());
    } else if (part instanceof Expr.Call call) {
      return call.function() + "(" + all(call.arguments()) + ")";
    } else if (part instanceof Op.Triple triple) {
      return "(" + all(parts(triple)) + ")";
    } else if (part instanceof Op.Sequence group) {
      String elements = all(group.elements());
      return "{" + elements + (group.filters().isEmpty() ? "" : " | " + all(group.filters())) + "}";
    } else if (part instanceof Record node) {
      return node.getClass().getSimpleName() + "(" + all(parts(node)) + ")";
    }
    return part == null ? "-" : part.equals(Long.MAX_VALUE) ? "all" : part.toString().strip();
  }

  private String term(Value value) {
    if (value instanceof Literal literal) {
      return literal.getDatatype().equals(XSD.INTEGER)
          ? literal.getLabel()
          : literal.toString().replace(XSD.NAMESPACE, "");
    }
    return value.isBNode()
        ? numbered("_:", value)
        : value.stringValue().replace("urn:e:", ":").replace(RDF.NAMESPACE, "rdf:");
  }

  private String numbered(String mark, Object key) {
    return unnamed.computeIfAbsent(key, unused -> mark + (unnamed.size() + 1));
  }

  private String all(List<?> parts) {
    return parts.stream().map(this::text).collect(Collectors.joining(" ")).strip();
  }

  private static List<Object> parts(Record node) {
    List<Object> parts = new ArrayList<>();
    for (RecordComponent component : node.getClass().getRecordComponents()) {
      try {
        parts.add(component.getAccessor().invoke(node));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(component.toString(), e);
      }
    }
    return parts;
  }
}
