package io.dredge.query.goal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VarsTest {
  @Test
  void theOperationsAreThoseOfSets() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      int[] left = random.ints(random.nextInt(8), -1, 10).toArray();
      int[] right = random.ints(random.nextInt(8), -1, 10).toArray();
      Vars one = Vars.of(left);
      Vars other = Vars.of(right);
      assertThat(list(one.or(other))).isEqualTo(sorted(Sets.union(set(left), set(right))));
      assertThat(list(one.and(other))).isEqualTo(sorted(Sets.intersection(set(left), set(right))));
      assertThat(list(one.minus(other))).isEqualTo(sorted(Sets.difference(set(left), set(right))));
      assertThat(one.meets(other)).isEqualTo(!Collections.disjoint(set(left), set(right)));
      assertThat(one.hasAll(other)).isEqualTo(set(left).containsAll(set(right)));
      assertThat(one.equals(other)).isEqualTo(set(left).equals(set(right)));
    }
  }

  private static Set<Integer> set(int[] registers) {
    return IntStream.of(registers)
        .filter(register -> register >= 0)
        .boxed()
        .collect(Collectors.toSet());
  }

  private static List<Integer> sorted(Set<Integer> set) {
    return set.stream().sorted().toList();
  }

  private static List<Integer> list(Vars vars) {
    return IntStream.of(vars.registers()).boxed().toList();
  }
}
