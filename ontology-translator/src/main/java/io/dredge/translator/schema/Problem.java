package io.dredge.translator.schema;

/**
 * A kind of warning.
 *
 * @param text a sentence without its full stop, the same for all cases
 * @param advice what follows the cases, if anything
 * @param listsAll whether the author needs each case, and not only some examples
 */
public record Problem(String text, String advice, boolean listsAll) {

  public static Problem of(String text) {
    return new Problem(text, "", false);
  }

  public static Problem listingAll(String text) {
    return new Problem(text, "", true);
  }
}
