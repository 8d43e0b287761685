package dev.tutti.runtime.internal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What keeps a small model, such as a 16-host dumbbell, as fast on many threads as on one. */
class PacerTest {
  private final Pacer pacer = new Pacer();

  @Test
  void aRoundOfAFewQuickEventsStaysOnOneThread() {
    pacer.epochEnded(50);
    assertThat(pacer.shares(16)).isFalse();
    assertThat(pacer.shares(10_000)).isTrue();
  }

  @Test
  void sharingThatIsSlowerBecomesARareTrial() {
    int shared = 0;
    for (int epoch = 0; epoch < 1000; epoch++) {
      boolean shares = pacer.shares(10_000);
      shared += shares ? 1 : 0;
      pacer.epochEnded(shares ? 100 : 50);
    }
    assertThat(shared).isBetween(20, 60);
  }

  @Test
  void aTrialOutlastsTheTimeThatAHelperNeedsToGetItsOwnCore() {
    int sharedInARow = 0;
    int shared = 0;
    for (int epoch = 0; epoch < 1000; epoch++) {
      boolean shares = pacer.shares(10_000);
      sharedInARow = shares ? sharedInARow + 1 : 0;
      shared += shares ? 1 : 0;
      pacer.epochEnded(!shares ? 70 : sharedInARow > 12 ? 41 : 79);
    }
    assertThat(shared).isGreaterThan(800);
  }
}
