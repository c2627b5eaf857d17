package io.dredge.reasoner.expression;

/**
 * Text that notices a cancellation as it is read. Reading is the only thing that Java's regular
 * expressions ask of anyone as they run.
 */
final class CancellableText implements CharSequence {
  private static final int READS_BETWEEN_CHECKS = 1 << 12;

  private final String text;
  private final Runnable cancellation;
  private int reads;

  CancellableText(String text, Runnable cancellation) {
    this.text = text;
    this.cancellation = cancellation;
  }

  @Override
  public char charAt(int index) {
    if (++reads % READS_BETWEEN_CHECKS == 0) {
      cancellation.run();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
