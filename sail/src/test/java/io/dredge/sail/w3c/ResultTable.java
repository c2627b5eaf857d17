package io.dredge.sail.w3c;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.resultio.QueryResultFormat;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.QueryResultParser;
import org.eclipse.rdf4j.query.resultio.helpers.QueryResultCollector;
import org.jspecify.annotations.Nullable;

/** Solutions or statements, as rows of terms. */
record ResultTable(Set<String> columns, List<Map<String, Value>> rows) {
  private static final String RS = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#";

  static ResultTable of(Collection<String> columns, List<BindingSet> solutions) {
    List<Map<String, Value>> rows = new ArrayList<>();
    for (BindingSet solution : solutions) {
      Map<String, Value> row = new TreeMap<>();
      solution.getBindingNames().stream()
          .filter(name -> solution.getValue(name) != null)
          .forEach(name -> row.put(name, solution.getValue(name)));
      rows.add(row);
    }
    return new ResultTable(Set.copyOf(columns), rows);
  }

  /** A graph or a dataset is a set, so a statement counts once. */
  static ResultTable of(Iterable<Statement> statements) {
    Set<Map<String, Value>> rows = new LinkedHashSet<>();
    for (Statement each : statements) {
      Map<String, Value> row =
          new TreeMap<>(
              Map.of("s", each.getSubject(), "p", each.getPredicate(), "o", each.getObject()));
      if (each.getContext() != null) {
        row.put("g", each.getContext());
      }
      rows.add(row);
    }
    return new ResultTable(Set.of(), List.copyOf(rows));
  }

  static ResultTable read(byte[] document, QueryResultFormat format) throws IOException {
    QueryResultCollector collector = new QueryResultCollector();
    QueryResultParser parser = QueryResultIO.createTupleParser(format);
    parser.setQueryResultHandler(collector);
    parser.parseQueryResult(new ByteArrayInputStream(document));
    return of(collector.getBindingNames(), collector.getBindingSets());
  }

  /** Reads the vocabulary in which the tests of SPARQL 1.0 give solutions. */
  static ResultTable described(Model graph) {

    List<Value> solutions = new ArrayList<>(objects(graph, null, "solution"));
    solutions.sort(
        Comparator.comparingInt(
            solution ->
                objects(graph, solution, "index").stream()
                    .mapToInt(index -> ((Literal) index).intValue())
                    .sum()));
    List<Map<String, Value>> rows = new ArrayList<>();
    for (Value solution : solutions) {
      Map<String, Value> row = new TreeMap<>();
      for (Value binding : objects(graph, solution, "binding")) {
        row.put(
            objects(graph, binding, "variable").get(0).stringValue(),
            objects(graph, binding, "value").get(0));
      }
      rows.add(row);
    }
    return new ResultTable(
        objects(graph, null, "resultVariable").stream()
            .map(Value::stringValue)
            .collect(Collectors.toSet()),
        rows);
  }

  static boolean describedAnswer(Model graph) {
    return ((Literal) objects(graph, null, "boolean").get(0)).booleanValue();
  }

  private static List<Value> objects(Model graph, @Nullable Value subject, String property) {
    return List.copyOf(graph.filter((Resource) subject, Values.iri(RS + property), null).objects());
  }

  /**
   * With the numbers and booleans of these columns in one form for each value. Their datatypes
   * stay.
   */
  ResultTable byValue(Set<String> computed) {
    List<Map<String, Value>> normal = new ArrayList<>();
    for (Map<String, Value> row : rows) {
      Map<String, Value> copy = new TreeMap<>(row);
      copy.replaceAll((name, value) -> computed.contains(name) ? canonical(value) : value);
      normal.add(copy);
    }
    return new ResultTable(columns, normal);
  }

  private static Value canonical(Value value) {
    if (!(value instanceof Literal literal)
        || !(literal.getCoreDatatype() instanceof CoreDatatype.XSD type)
        || !(type.isNumericDatatype() || type == CoreDatatype.XSD.BOOLEAN)
        || !XMLDatatypeUtil.isValidValue(literal.getLabel(), type)) {
      return value;
    }
    return switch (type) {
      case FLOAT -> Values.literal(literal.floatValue());
      case DOUBLE -> Values.literal(literal.doubleValue());
      default -> Values.literal(XMLDatatypeUtil.normalize(literal.getLabel(), type), type.getIri());
    };
  }

  List<Map<String, Value>> without(ResultTable other) {
    List<Map<String, Value>> rest = new ArrayList<>(rows);
    other.rows.forEach(rest::remove);
    return rest;
  }

  ResultTable distinct() {
    return new ResultTable(columns, rows.stream().distinct().toList());
  }

  /** These columns of each row, in order. Blank nodes have no order among themselves. */
  List<List<Object>> sequence(Collection<String> names) {
    return rows.stream()
        .map(
            row ->
                names.stream()
                    .map(row::get)
                    .<Object>map(value -> value == null ? "unbound" : value.isBNode() ? "_" : value)
                    .toList())
        .toList();
  }

  /** Whether it has the other's rows, each as often, once blank nodes are renamed one to one. */
  boolean hasRowsOf(ResultTable other) {
    return rows.size() == other.rows.size()
        && matches(0, new ArrayList<>(other.rows), HashBiMap.create());
  }

  private boolean matches(int index, List<Map<String, Value>> left, BiMap<Value, Value> names) {
    if (index == rows.size()) {
      return true;
    }
    for (Map<String, Value> candidate : new LinkedHashSet<>(left)) {
      BiMap<Value, Value> more = HashBiMap.create(names);
      if (unify(rows.get(index), candidate, more)) {
        List<Map<String, Value>> rest = new ArrayList<>(left);
        rest.remove(candidate);
        if (matches(index + 1, rest, more)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean unify(
      Map<String, Value> row, Map<String, Value> other, BiMap<Value, Value> names) {
    if (!row.keySet().equals(other.keySet())) {
      return false;
    }
    for (Map.Entry<String, Value> cell : row.entrySet()) {
      Value mine = cell.getValue();
      Value theirs = requireNonNull(other.get(cell.getKey()));
      if (mine.isBNode() && theirs.isBNode() && !names.containsValue(theirs)) {
        names.putIfAbsent(mine, theirs);
      }
      if (!theirs.equals(mine.isBNode() ? names.get(mine) : mine)) {
        return false;
      }
    }
    return true;
  }
}
