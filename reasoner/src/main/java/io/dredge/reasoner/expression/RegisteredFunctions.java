package io.dredge.reasoner.expression;

import io.dredge.store.control.Cancelled;
import io.dredge.store.memory.CapacityException;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.jspecify.annotations.Nullable;

/** The functions in RDF4J's registry, where users put their own. */
final class RegisteredFunctions {
  private RegisteredFunctions() {}

  static @Nullable Function find(String key) {
    return FunctionRegistry.getInstance().get(key).orElse(null);
  }

  /** Whether it came with RDF4J, so that ours of the same name stands in for it. */
  static boolean isStandard(Function function) {
    return function.getClass().getName().startsWith(Function.class.getPackageName() + ".");
  }

  static @Nullable Value call(Function function, Value[] arguments, Surroundings surroundings) {
    try {
      Value result = function.evaluate(surroundings.statements(), arguments);
      return result == null || result.isTriple() ? null : result;
    } catch (Cancelled | CapacityException e) {
      throw e;
    } catch (RuntimeException e) {
      // Functions report ill-typed arguments with many exceptions, and may have wrapped a stop.
      surroundings.cancellation().run();
      return null;
    }
  }
}
