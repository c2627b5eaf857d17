package io.dredge.translator.swrl;

/** A SWRL rule cannot be translated. */
final class UnusableRuleException extends Exception {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final String detail;

  /** The reason follows "because" and is the same for all rules with this fault. */
  UnusableRuleException(String reason, String detail) {
    super(reason + ": " + detail);
    this.reason = reason;
    this.detail = detail;
  }

  String reason() {
    return reason;
  }

  String detail() {
    return detail;
  }
}
