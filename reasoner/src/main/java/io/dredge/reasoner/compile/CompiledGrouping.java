package io.dredge.reasoner.compile;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.expression.SetFunction;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.Aggregation;
import io.dredge.reasoner.rule.Term;
import io.dredge.store.table.Cursor;
import io.dredge.store.table.Table;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** An aggregate: computes a group's fact, which is the group's key followed by its results. */
public final class CompiledGrouping implements Producer {
  private final Dictionary dictionary;
  private final Pattern members;
  private final Pattern results;
  private final int[] keyColumns;
  private final List<Aggregation> aggregations;
  private final List<ToIntFunction<int[]>> arguments = new ArrayList<>();
  private final int[] values;

  CompiledGrouping(Clause.Grouping clause, Encoding encoding) {
    Registers registers = new Registers(encoding);
    dictionary = encoding.dictionary();
    // The members' variables are distinct and come first, so a variable's register is its column.
    members = registers.pattern(clause.members(), true);
    keyColumns = registers.of(clause.aggregate().group());
    results = registers.pattern(clause.results(), false);
    aggregations = clause.aggregate().results();
    for (Aggregation aggregation : aggregations) {
      arguments.add(
          aggregation.argument() == null
              ? member -> Ids.RDF_TYPE
              : registers.value(aggregation.argument()));
    }
    values = registers.initial();
  }

  @Override
  public Pattern head() {
    return results;
  }

  @Override
  public List<Pattern> atoms() {
    return List.of(members);
  }

  public Table members() {
    return members.table();
  }

  /** The key of a member's group. */
  public IntList key(int member) {
    IntList key = new IntArrayList(keyColumns.length);
    for (int column : keyColumns) {
      key.add(members().term(member, column));
    }
    return key;
  }

  /** The live rows of a group's members. */
  public Cursor membersOf(IntList key) {
    int[] pattern = new int[members().arity()];
    for (int i = 0; i < keyColumns.length; i++) {
      pattern[keyColumns[i]] = key.getInt(i);
    }
    return members().current().match(pattern);
  }

  /** Whether every result is just the number of members, so that {@link #counted} can be used. */
  public boolean onlyCounts() {
    return !aggregations.isEmpty()
        && aggregations.stream()
            .allMatch(
                aggregation ->
                    aggregation.kind() == Aggregation.Kind.COUNT
                        && (aggregation.argument() == null
                            || (!aggregation.distinct()
                                && aggregation.argument() instanceof Term)));
  }

  /**
   * The fact of a group that had the fact in row {@code before}, if any, and grew by {@code
   * growth}; null if it is now empty.
   */
  public int @Nullable [] counted(IntList key, int before, int growth) {
    long count =
        growth
            + (before == 0
                ? 0
                : ((Literal) dictionary.value(results.table().term(before, key.size())))
                    .longValue());
    if (count == 0) {
      return null;
    }
    int[] fact = Arrays.copyOf(key.toIntArray(), results.table().arity());
    Arrays.fill(fact, key.size(), fact.length, integer(count));
    return fact;
  }

  /** The fact of a group with these members; null if there are none or a result is an error. */
  public int @Nullable [] computed(IntList key, IntList rows) {
    if (rows.isEmpty()) {
      return null;
    }
    int[] fact = Arrays.copyOf(key.toIntArray(), results.table().arity());
    for (int i = 0; i < aggregations.size(); i++) {
      fact[key.size() + i] = result(aggregations.get(i), arguments.get(i), rows);
      if (fact[key.size() + i] == Ids.NONE) {
        return null;
      }
    }
    return fact;
  }

  private int result(Aggregation aggregation, ToIntFunction<int[]> argument, IntList rows) {
    IntSet seen = new IntOpenHashSet();
    IntList ids = new IntArrayList();
    for (int i = 0; i < rows.size(); i++) {
      for (int column = 0; column < members().arity(); column++) {
        values[column] = members().term(rows.getInt(i), column);
      }
      int id = argument.applyAsInt(values);
      if (id != Ids.NONE
          && (!aggregation.distinct() || aggregation.argument() == null || seen.add(id))) {
        ids.add(id);
      }
    }
    if (aggregation.kind() == Aggregation.Kind.COUNT) {
      return integer(ids.size());
    }
    Value result =
        SetFunction.apply(aggregation.kind(), ids.intStream().mapToObj(dictionary::value).toList());
    return result == null ? Ids.NONE : dictionary.intern(result);
  }

  private int integer(long value) {
    return dictionary.intern(
        SimpleValueFactory.getInstance().createLiteral(Long.toString(value), XSD.INTEGER));
  }
}
