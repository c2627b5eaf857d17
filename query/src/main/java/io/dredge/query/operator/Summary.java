package io.dredge.query.operator;

import io.dredge.reasoner.expression.SortKey;
import io.dredge.reasoner.expression.Sum;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.AggregateCollector;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.AggregateFunction;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.AggregateFunctionFactory;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.CustomAggregateFunctionRegistry;
import org.jspecify.annotations.Nullable;

/** A set function's state for one group. Null stands for an error. */
interface Summary {
  void add(@Nullable Value value);

  @Nullable Value result();

  static Supplier<Summary> maker(Execution execution, String function, String separator) {
    return switch (function) {
      case "SUM" -> () -> new Total(new Sum(), false);
      case "AVG" -> () -> new Total(new Sum(), true);
      case "MIN" -> () -> new Extreme(-1);
      case "MAX" -> () -> new Extreme(1);
      case "SAMPLE" -> () -> new Extreme(0);
      case "GROUP_CONCAT" -> () -> new Concatenation(execution, separator);
      default ->
          () ->
              new Registered(
                  CustomAggregateFunctionRegistry.getInstance().get(function).orElse(null));
    };
  }

  /** A sum or a mean. */
  record Total(Sum sum, boolean mean) implements Summary {
    @Override
    public void add(@Nullable Value value) {
      sum.add(value);
    }

    @Override
    public @Nullable Value result() {
      return mean ? sum.average() : sum.total();
    }
  }

  /** The least value, the greatest or, with no direction, the first. */
  final class Extreme implements Summary {
    private final int direction;
    private @Nullable Value best;
    private @Nullable SortKey bestKey;

    Extreme(int direction) {
      this.direction = direction;
    }

    @Override
    public void add(@Nullable Value value) {
      if (value == null || (direction == 0 && best != null)) {
        return;
      }
      SortKey key = direction == 0 ? null : SortKey.of(value);
      if (key == null || bestKey == null || Integer.signum(key.compareTo(bestKey)) == direction) {
        best = value;
        bestKey = key;
      }
    }

    @Override
    public @Nullable Value result() {
      return best;
    }
  }

  /** The values' texts, with a separator between them. */
  final class Concatenation implements Summary {
    private final Execution execution;
    private final String separator;
    private @Nullable StringBuilder text = new StringBuilder();
    private boolean started;

    Concatenation(Execution execution, String separator) {
      this.execution = execution;
      this.separator = separator;
    }

    @Override
    public void add(@Nullable Value value) {
      if (value == null || value.isBNode()) {
        text = null;
      } else if (text != null) {
        execution.hold(4L * (separator.length() + value.stringValue().length()));
        text.append(started ? separator : "").append(value.stringValue());
        started = true;
      }
    }

    @Override
    public @Nullable Value result() {
      return text == null ? null : SimpleValueFactory.getInstance().createLiteral(text.toString());
    }
  }

  /** An aggregate from RDF4J's registry, which reports errors by exceptions. */
  final class Registered implements Summary {
    private static final List<String> NAME = List.of("value");

    private @Nullable AggregateFunction<AggregateCollector, Object> function;
    private final @Nullable AggregateCollector collector;

    @SuppressWarnings("unchecked") // The factory's methods have no type arguments.
    Registered(@Nullable AggregateFunctionFactory factory) {
      function = factory == null ? null : factory.buildFunction(row -> row.getValue(NAME.get(0)));
      collector = factory == null ? null : factory.getCollector();
    }

    @Override
    public void add(@Nullable Value value) {
      try {
        if (function != null && value != null) {
          function.processAggregate(new ListBindingSet(NAME, value), seen -> true, collector);
        }
      } catch (RuntimeException e) {
        function = null;
      }
    }

    @Override
    public @Nullable Value result() {
      try {
        return function == null || collector == null ? null : collector.getFinalValue();
      } catch (RuntimeException e) {
        return null;
      }
    }
  }
}
