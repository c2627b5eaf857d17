package io.dredge.reasoner.strata;

import io.dredge.reasoner.join.Pattern;

/** One atom of a producer, which a changed fact may match. */
public record Trigger(Placement placement, int position) {
  public Pattern atom() {
    return placement.producer().atoms().get(position);
  }
}
