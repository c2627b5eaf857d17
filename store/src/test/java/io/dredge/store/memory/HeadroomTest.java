package io.dredge.store.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** What happens near the limit is tested in the sail, by a Java with a small heap. */
class HeadroomTest {
  @Test
  void aMegabyteIsGrantedAndNearlyTheWholeHeapIsNot() {
    long nearlyAll = Runtime.getRuntime().maxMemory() / 100 * 95;
    assertThat(Headroom.grants(nearlyAll)).isFalse();
    assertThatThrownBy(() -> Headroom.claim(nearlyAll)).hasMessage("the heap is nearly full");
    assertThat(Headroom.grants(1 << 20)).isTrue();
  }
}
