package utra.lab.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import utra.core.Edition;
import utra.core.Scenario;

/** The static limits of TS 25.102 8.2, at a BLER of 1e-2, with 2 dB to spare. */
class LinkTest {
  private static final double SPARE_DB = 2;

  @ParameterizedTest
  @CsvSource({
    "rmc-12.2, 1.1, YEAR_2000",
    "rmc-64, 3.8, FINAL",
    "rmc-144, 3.6, YEAR_2000",
    "rmc-384, 3.0, FINAL"
  })
  void aReferenceChannelBeatsItsLimit(String preset, double limitDb, Edition edition) {
    assertThat(link(preset, edition, 100).run(limitDb - SPARE_DB).errors()).isLessThanOrEqualTo(1);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"rmc-12.2, 1.1", "rmc-64, 3.8", "rmc-144, 3.6", "rmc-384, 3.0"})
  void aReferenceChannelBeatsItsLimitOverManyBlocks(String preset, double limitDb) {
    for (Edition edition : Edition.values()) {
      assertThat(link(preset, edition, 2000).run(limitDb - SPARE_DB).errors())
          .isLessThanOrEqualTo(20);
    }
  }

  /**
   * An ideal receiver has 3.6 dB to spare at most, so a link that passes here has its noise wrong.
   */
  @Test
  void noReceiverBeatsTheory() {
    Link.Point point = link("rmc-64", Edition.YEAR_2000, 20).run(3.8 - 5);

    assertThat(point.locked()).isTrue();
    assertThat(point.errors()).isGreaterThan(15);
  }

  @Test
  void aSignalThatIsNotFoundLosesEveryBlock() {
    assertThat(link("rmc-12.2", Edition.FINAL, 7).run(-35))
        .isEqualTo(new Link.Point(-35, 7, 7, false, new Link.Bits(0, 0), List.of()));
  }

  private static Link link(String preset, Edition edition, int blocks) {
    return Links.of(Scenario.builder().preset(preset).edition(edition).build(), blocks, 1);
  }
}
