package io.dredge.translator.bound;

import io.dredge.translator.program.Translator;
import io.dredge.translator.rl.RlTranslator;

/**
 * Translators for the two bounds. What each adds to OWL 2 RL rests on an analysis of all axioms,
 * and so is one unit.
 */
public final class Bounds {
  /** How every warning starts that takes away the promise that no entailed fact is missing. */
  public static final String UPPER_LOST = "The upper bound is not guaranteed";

  private Bounds() {}

  /** Complete, not sound. */
  public static Translator upper() {
    Inclusions inclusions = new Inclusions(UPPER_LOST);
    return RlTranslator.withoutClashes(
        (schema, program, twins, equating) ->
            schema
                .units()
                .once(
                    () ->
                        new UpperBound(schema, program, equating.get())
                            .add(inclusions.read(schema, twins))));
  }

  /** Sound, not complete. */
  public static Translator recursive() {
    Inclusions inclusions = new Inclusions(LowerBound.INCOMPLETE);
    return RlTranslator.extended(
        (schema, program, twins, equating) ->
            schema
                .units()
                .once(() -> new LowerBound(schema, program).add(inclusions.read(schema, twins))));
  }
}
