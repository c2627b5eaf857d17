package io.dredge.sail.state;

import io.dredge.sail.Settings;
import io.dredge.sail.Status;
import io.dredge.sail.theory.IllTypedTriples;
import java.util.List;
import java.util.stream.Stream;

/** A version's figures, copied so that keeping them does not keep the store. */
public record Report(
    long commit,
    long explicit,
    long inferred,
    int rules,
    int strata,
    Settings settings,
    List<String> warnings,
    Status.LastCommit lastCommit)
    implements Status {
  public Report(State state) {
    this(
        state.commit(),
        state.explicit(),
        state.inferred(),
        state.theory().ruleCount(),
        state.strata(),
        state.settings(),
        Stream.concat(
                state.theory().warnings().stream(),
                IllTypedTriples.warning(state.findings().illTyped(), state.snapshot().dictionary())
                    .stream())
            .toList(),
        state.lastCommit());
  }
}
