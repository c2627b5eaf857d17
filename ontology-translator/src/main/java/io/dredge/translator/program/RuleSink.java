package io.dredge.translator.program;

import io.dredge.reasoner.rule.StatedRule;

/** Takes the changes to the rules that are to run. */
public interface RuleSink {

  void add(StatedRule rule);

  void remove(StatedRule rule);
}
