package utra.dsp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BufferPoolTest {
  private final BufferPool ofSteps = new BufferPool(Buffers.STEP);
  private final BufferPool ofJobs = new BufferPool(Buffers.JOB);

  @Test
  void whatComesBackIsSpoiltWhereAssertionsAreOn() {
    assumeTrue(BufferPool.class.desiredAssertionStatus());

    assertThat(ofSteps.lendTo(() -> Buffers.STEP.iq(1)).im[0]).isNaN();
    assertThat(ofSteps.lendTo(() -> Buffers.STEP.doubles(1))[0]).isNaN();
    assertThat(ofSteps.lendTo(() -> Buffers.STEP.ints(1))[0]).isNegative();
  }

  @Test
  void theNextRoundGetsTheSameArraysZeroed() {
    IqBuffer first = ofSteps.lendTo(() -> Buffers.STEP.iq(3));
    first.im[2] = 1;

    ofSteps.run(
        () -> {
          assertThat(Buffers.STEP.iq(3)).isSameAs(first);
          assertThat(first.im).containsExactly(0, 0, 0);
        });
  }

  @Test
  void nothingIsLentTwiceAtOnceOrOutsideARound() {
    float[] lent = ofSteps.lendTo(() -> Buffers.STEP.floats(3));

    assertThat(Buffers.STEP.floats(3)).isNotSameAs(lent);
    ofSteps.run(() -> assertThat(Buffers.STEP.floats(3)).isNotSameAs(Buffers.STEP.floats(3)));
  }

  @Test
  void whatOutlivesARoundIsNotThePools() {
    byte[] first = ofSteps.lendTo(() -> Buffers.JOB.bytes(3));

    assertThat(ofSteps.lendTo(() -> Buffers.JOB.bytes(3))).isNotSameAs(first);
  }

  @Test
  void aStepGivesBackItsOwnArraysButNotThoseOfTheJob() {
    List<double[]> taken = new ArrayList<>();
    ofJobs.run(
        () -> {
          taken.add(BufferPool.step(() -> Buffers.STEP.doubles(3)));
          taken.add(BufferPool.step(() -> Buffers.JOB.doubles(3)));
          taken.add(Buffers.STEP.doubles(3));
        });

    assertThat(taken.get(1)).isSameAs(taken.get(0)).isNotSameAs(taken.get(2));
  }

  @Test
  void aJobWithinAStepGivesBackAll() {
    byte[] first = ofSteps.lendTo(() -> BufferPool.job(() -> Buffers.JOB.bytes(3)));

    assertThat(ofSteps.lendTo(() -> Buffers.STEP.bytes(3))).isSameAs(first);
  }

  @Test
  void aRoundsArraysStayAwayWhileAThreadThatSharesItIsLeftBehind() {
    List<float[]> taken = new ArrayList<>();
    Runnable late =
        ofJobs.lendTo(
            () -> {
              taken.add(Buffers.JOB.floats(3));
              return BufferPool.shared(() -> {});
            });

    assertThat(ofJobs.lendTo(() -> Buffers.JOB.floats(3))).isNotSameAs(taken.get(0));
    late.run();
    assertThat(ofJobs.lendTo(() -> Buffers.JOB.floats(3))).isSameAs(taken.get(0));
  }

  @Test
  void aLengthThatIsNoLongerAskedForIsLetGo() {
    float[] first = ofSteps.lendTo(() -> Buffers.STEP.floats(3));
    for (int round = 0; round < BufferPool.IDLE_ROUNDS; round++) {
      ofSteps.run(() -> {});
    }

    assertThat(ofSteps.lendTo(() -> Buffers.STEP.floats(3))).isNotSameAs(first);
  }
}
