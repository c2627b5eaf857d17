package io.dredge.benchmarks.race;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * An answer kept for comparing. Blank nodes are all alike. Numbers are compared by value, and those
 * that are not integers to a thousandth, since a sum of floats depends on the order of its terms.
 */
final class KeptAnswer implements AnswerSink {
  private static final double TOLERANCE = 1e-3;
  private static final Set<String> INTEGERS = names(XSD.INTEGER, XSD.INT, XSD.LONG);
  private static final Set<String> FRACTIONS = names(XSD.DECIMAL, XSD.FLOAT, XSD.DOUBLE);

  private record Cell(String text, String kind) {
    boolean isNumber() {
      return INTEGERS.contains(kind) || FRACTIONS.contains(kind);
    }

    double number() {
      return Double.parseDouble(text.replace("INF", "Infinity"));
    }

    int compare(Cell other) {
      if (isNumber() || other.isNumber()) {
        return isNumber() && other.isNumber()
            ? Double.compare(number(), other.number())
            : Boolean.compare(isNumber(), other.isNumber());
      }
      int byText = text.compareTo(other.text);
      return byText != 0 ? byText : kind.compareToIgnoreCase(other.kind);
    }

    boolean matches(Cell other) {
      return compare(other) == 0
          || (isNumber()
              && other.isNumber()
              && (FRACTIONS.contains(kind) || FRACTIONS.contains(other.kind))
              && Math.abs(number() - other.number()) <= TOLERANCE * Math.abs(number()));
    }

    @Override
    public String toString() {
      return text.substring(Math.max(0, text.length() - 40))
          + " ("
          + kind.substring(kind.indexOf('#') + 1)
          + ")";
    }
  }

  private final List<List<Cell>> rows = new ArrayList<>();
  private final List<Cell> row = new ArrayList<>();

  @Override
  public void value(String text, String kind) {
    row.add(new Cell(kind.equals(BLANK_KIND) ? "" : text, kind));
  }

  @Override
  public void endRow() {
    rows.add(List.copyOf(row));
    row.clear();
  }

  int size() {
    return rows.size();
  }

  /** How another answer departs from this one, or nothing if they agree. */
  Optional<String> difference(KeptAnswer other, QueryShape.Agreement agreement) {
    if (size() != other.size()) {
      return Optional.of(other.size() + " rows and not " + size());
    }
    if (agreement == QueryShape.Agreement.NUMBER_OF_ROWS) {
      return Optional.empty();
    }
    List<List<Cell>> ours = rows(agreement);
    List<List<Cell>> theirs = other.rows(agreement);
    return IntStream.range(0, size())
        .filter(i -> !matches(ours.get(i), theirs.get(i)))
        .mapToObj(i -> theirs.get(i) + " and not " + ours.get(i))
        .findFirst();
  }

  private List<List<Cell>> rows(QueryShape.Agreement agreement) {
    return agreement == QueryShape.Agreement.ROWS_IN_ORDER
        ? rows
        : rows.stream().sorted(Comparators.<Cell, Cell>lexicographical(Cell::compare)).toList();
  }

  private static boolean matches(List<Cell> ours, List<Cell> theirs) {
    return ours.size() == theirs.size()
        && IntStream.range(0, ours.size()).allMatch(i -> ours.get(i).matches(theirs.get(i)));
  }

  private static Set<String> names(IRI... datatypes) {
    return Arrays.stream(datatypes).map(IRI::stringValue).collect(Collectors.toSet());
  }
}
