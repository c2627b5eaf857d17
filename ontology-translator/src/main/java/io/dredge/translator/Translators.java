package io.dredge.translator;

import io.dredge.reasoner.rule.Relation;
import io.dredge.store.control.Trail;
import io.dredge.translator.bound.Bounds;
import io.dredge.translator.output.UnitTranslation;
import io.dredge.translator.program.Clash;
import io.dredge.translator.program.Clutter;
import io.dredge.translator.program.Facts;
import io.dredge.translator.program.RuleSink;
import io.dredge.translator.program.Translation;
import io.dredge.translator.program.Translator;
import io.dredge.translator.rl.RdfsTranslator;
import io.dredge.translator.rl.RlTranslator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;

/** A new translator for each ruleset. */
public final class Translators {
  /** How the warnings of {@link #upper} start that say an entailed fact may be missing. */
  public static final String UPPER_BOUND_LOST = Bounds.UPPER_LOST;

  private Translators() {}

  /** Reads nothing and gives no rule. */
  public static Translator none() {
    return new Translator() {
      @Override
      public Translation start(Facts facts, RuleSink sink, Trail trail) {
        return new UnitTranslation(facts, sink, trail, type -> false, (schema, output) -> {});
      }

      @Override
      public List<Clutter> clutter() {
        return List.of();
      }

      @Override
      public Map<Relation, Function<List<Value>, Clash>> clashes() {
        return Map.of();
      }

      @Override
      public boolean isIllTyped(Literal literal) {
        return false;
      }
    };
  }

  public static Translator rdfs() {
    return new RdfsTranslator();
  }

  public static Translator rl() {
    return RlTranslator.tidy();
  }

  public static Translator rlStrict() {
    return RlTranslator.strict();
  }

  public static Translator upper() {
    return Bounds.upper();
  }

  public static Translator recursive() {
    return Bounds.recursive();
  }
}
