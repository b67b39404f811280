package utra.core.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class OvsfTest {
  @Test
  void everyCodeHasTheChildrenOfTheTree() {
    assertThat(Ovsf.code(1, 0)).containsExactly(1);
    for (int sf = 1; sf <= 256; sf *= 2) {
      for (int index = 0; index < sf; index++) {
        float[] parent = Ovsf.code(sf, index);
        assertThat(Ovsf.code(2 * sf, 2 * index)).isEqualTo(repeat(parent, 1));
        assertThat(Ovsf.code(2 * sf, 2 * index + 1)).isEqualTo(repeat(parent, -1));
      }
    }
  }

  private static float[] repeat(float[] code, int sign) {
    float[] child = Arrays.copyOf(code, 2 * code.length);
    for (int i = 0; i < code.length; i++) {
      child[code.length + i] = sign * code[i];
    }
    return child;
  }
}
