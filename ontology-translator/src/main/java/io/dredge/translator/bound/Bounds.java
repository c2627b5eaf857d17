package io.dredge.translator.bound;

import io.dredge.translator.program.Translator;
import io.dredge.translator.rl.RlTranslator;

/** Translators for the two bounds. */
public final class Bounds {
  /** How every warning starts that takes away the promise that no entailed fact is missing. */
  public static final String UPPER_LOST = "The upper bound is not guaranteed";

  private Bounds() {}

  /** Complete, not sound. */
  public static Translator upper() {
    Inclusions inclusions = new Inclusions(UPPER_LOST);
    return RlTranslator.withoutClashes(
        (schema, program, twins) ->
            new UpperBound(schema, program).add(inclusions.read(schema, twins)));
  }

  /** Sound, not complete. */
  public static Translator recursive() {
    Inclusions inclusions = new Inclusions(LowerBound.INCOMPLETE);
    return RlTranslator.extended(
        (schema, program, twins) ->
            new LowerBound(schema, program).add(inclusions.read(schema, twins)));
  }
}
