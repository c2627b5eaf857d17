package io.dredge.translator.clause;

import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.isLiteral;
import static io.dredge.translator.emit.Atoms.not;
import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.datatype.ValueFunctions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/**
 * A set of data values, as two tests of {@code ?y}. Where neither holds, as for an invented value
 * or an unknown datatype, the value may or may not be in the set.
 *
 * @param in holds only of values in the set
 * @param out holds only of values outside it
 * @param members all of its values, if it is an enumeration
 * @param others all other values, if it is the complement of an enumeration
 */
public record DataRange(
    Expression in, Expression out, @Nullable List<Value> members, @Nullable List<Value> others) {
  static final Constant TRUE = constant(Values.literal(true));
  static final Constant FALSE = constant(Values.literal(false));

  /** Of which no value can be told to be in it or outside it. */
  public static final DataRange UNKNOWN = new DataRange(FALSE, FALSE, null, null);

  private static final Map<String, String> BOUNDS =
      Map.of("minInclusive", ">=", "minExclusive", ">", "maxInclusive", "<=", "maxExclusive", "<");
  private static final Map<String, String> LENGTHS =
      Map.of("length", "=", "minLength", ">=", "maxLength", "<=");

  public static DataRange datatype(IRI datatype) {
    if (datatype.equals(RDFS.LITERAL)) {
      return new DataRange(TRUE, FALSE, null, null);
    }
    Constant name = constant(datatype);
    Expression out = DataValues.isKnown(datatype) ? ValueFunctions.OUTSIDE.call(Y, name) : FALSE;
    return new DataRange(ValueFunctions.IN.call(Y, name), out, null, null);
  }

  public static DataRange oneOf(List<Value> literals) {
    Stream<Expression> same =
        literals.stream()
            .map(
                each ->
                    Call.of(
                        "SAMETERM", ValueFunctions.VALUE.call(Y), constant(DataValues.key(each))));
    Stream<Expression> different =
        literals.stream().map(each -> ValueFunctions.DIFFER.call(Y, constant(each)));
    return new DataRange(join("||", FALSE, same), join("&&", TRUE, different), literals, null);
  }

  /** The values that meet a facet, among those of the datatype that it restricts. */
  public static DataRange facet(IRI datatype, String facet, Value limit) {
    Expression test;
    if (BOUNDS.containsKey(facet)) {
      test = Call.of(BOUNDS.get(facet), Y, constant(limit));
    } else if (LENGTHS.containsKey(facet) && !datatype.getLocalName().endsWith("Binary")) {
      test = Call.of(LENGTHS.get(facet), Call.of("STRLEN", Call.of("STR", Y)), constant(limit));
    } else {
      return UNKNOWN;
    }
    Expression isValue = isLiteral(Y);
    return new DataRange(
        Call.of("&&", isValue, Call.of("COALESCE", test, FALSE)),
        Call.of("&&", isValue, Call.of("COALESCE", not(test), FALSE)),
        null,
        null);
  }

  public static DataRange intersection(List<DataRange> ranges) {
    return union(ranges.stream().map(DataRange::complement).toList()).complement();
  }

  public static DataRange union(List<DataRange> ranges) {
    boolean enumerated = ranges.stream().allMatch(range -> range.members() != null);
    return new DataRange(
        join("||", FALSE, ranges.stream().map(DataRange::in)),
        join("&&", TRUE, ranges.stream().map(DataRange::out)),
        enumerated
            ? ranges.stream().flatMap(range -> requireNonNull(range.members()).stream()).toList()
            : null,
        null);
  }

  public DataRange complement() {
    return new DataRange(out, in, others, members);
  }

  private static Expression join(String operator, Constant neutral, Stream<Expression> operands) {
    List<Expression> kept = operands.filter(operand -> !operand.equals(neutral)).toList();
    return kept.isEmpty() ? neutral : kept.size() == 1 ? kept.get(0) : new Call(operator, kept);
  }
}
