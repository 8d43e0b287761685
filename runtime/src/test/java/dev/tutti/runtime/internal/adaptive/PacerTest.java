package dev.tutti.runtime.internal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What keeps a small model, such as a 16-host dumbbell, as fast on many threads as on one. */
class PacerTest {
  private final Pacer pacer = new Pacer();

  @Test
  void aRoundOfAFewQuickEventsStaysOnOneThread() {
    pacer.epochEnded(50, false);
    assertThat(pacer.shares(16)).isFalse();
    assertThat(pacer.shares(10_000)).isTrue();
  }

  @Test
  void sharingThatIsSlowerBecomesARareTrial() {
    int shared = 0;
    for (int epoch = 0; epoch < 1000; epoch++) {
      boolean shares = pacer.shares(10_000);
      shared += shares ? 1 : 0;
      pacer.epochEnded(shares ? 100 : 50, false);
    }
    assertThat(shared).isBetween(20, 60);
  }

  @Test
  void longRoundsAreSharedAgainSoonAfterAShortSetback() {
    int shared = 0;
    for (int epoch = 0; epoch < 100; epoch++) {
      boolean shares = pacer.shares(10_000);
      shared += shares && epoch >= 30 ? 1 : 0;
      pacer.epochEnded(!shares ? 60 : epoch < 20 ? 400 : 30, true);
    }
    assertThat(shared).isGreaterThan(55);
  }

  @Test
  void longRoundsOnABusyMachineAreSeldomShared() {
    int shared = 0;
    for (int epoch = 0; epoch < 1000; epoch++) {
      boolean shares = pacer.shares(10_000);
      shared += shares ? 1 : 0;
      pacer.epochEnded(shares ? 100 : 50, true);
    }
    assertThat(shared).isBetween(20, 80);
  }

  @Test
  void aTrialOutlastsTheTimeThatAHelperNeedsToGetItsOwnCore() {
    int sharedInARow = 0;
    int shared = 0;
    for (int epoch = 0; epoch < 1000; epoch++) {
      boolean shares = pacer.shares(10_000);
      sharedInARow = shares ? sharedInARow + 1 : 0;
      shared += shares ? 1 : 0;
      pacer.epochEnded(!shares ? 70 : sharedInARow > 12 ? 41 : 79, false);
    }
    assertThat(shared).isGreaterThan(800);
  }
}
