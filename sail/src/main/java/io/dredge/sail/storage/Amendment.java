package io.dredge.sail.storage;

import io.dredge.sail.Settings;
import io.dredge.sail.theory.UserRules;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What to change about a stored repository as it opens.
 *
 * @param rules takes the stored text, which it need not be able to parse
 */
record Amendment(UnaryOperator<Settings> settings, Function<String, UserRules> rules) {
  static final Amendment NONE = new Amendment(UnaryOperator.identity(), UserRules::parse);

  Amendment withSettings(UnaryOperator<Settings> change) {
    return new Amendment(stored -> change.apply(settings.apply(stored)), rules);
  }

  Amendment withRules(Function<String, UserRules> change) {
    return new Amendment(settings, change);
  }
}
