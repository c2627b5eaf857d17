package io.dredge.store.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CancellationTest {
  private static final String GOES_ON = "goes on";

  private final Cancellation outer = new Cancellation();
  private final Cancellation inner = new Cancellation(Duration.ofDays(1));

  private static String outcome(Runnable check) {
    try {
      check.run();
      return GOES_ON;
    } catch (Cancelled e) {
      return e.reason();
    }
  }

  private static String outcome() {
    return outcome(Cancellation::check);
  }

  @Test
  void cancellingStopsInnerWorkForTheFirstReasonButNotBehindAShield() {
    try (Cancellation.Scope first = outer.enter();
        Cancellation.Scope second = inner.enter()) {
      assertThat(outcome()).isEqualTo(GOES_ON);
      outer.cancel("first");
      outer.cancel("second");
      try (Cancellation.Scope shield = Cancellation.shield()) {
        assertThat(outcome()).isEqualTo(GOES_ON);
      }
      assertThat(outcome()).isEqualTo("first").isEqualTo(outer.reason());
      assertThat(inner.reason()).isNull();
    }
    assertThat(outcome()).isEqualTo(GOES_ON);
  }

  @Test
  void workWhoseTimeIsUsedUpStopsByItself() {
    try (Cancellation.Scope scope = new Cancellation(Duration.ofNanos(-1)).enter()) {
      assertThat(outcome()).isEqualTo("The time limit has passed");
    }
  }

  @Test
  void onlyAnInterruptThatComesDuringInterruptibleWorkStopsIt() {
    try {
      try (Cancellation.Scope scope = outer.enterInterruptibly()) {
        assertThat(outcome()).isEqualTo(GOES_ON);
        Thread.currentThread().interrupt();
        assertThat(outcome()).isEqualTo("The thread was interrupted");
      }
      try (Cancellation.Scope scope = outer.enterInterruptibly()) {
        assertThat(outcome()).isEqualTo(GOES_ON);
      }
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aCheckerCarriesItsScopesToAnotherThread() {
    Runnable checker;
    try (Cancellation.Scope scope = outer.enter()) {
      checker = inner.checker();
    }
    assertThat(outcome(checker)).isEqualTo(GOES_ON);
    outer.cancel("enough");
    assertThat(CompletableFuture.supplyAsync(() -> outcome(checker)).join()).isEqualTo("enough");
    assertThat(outcome()).isEqualTo(GOES_ON);
  }
}
