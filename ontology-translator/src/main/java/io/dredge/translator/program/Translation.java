package io.dredge.translator.program;

import io.dredge.reasoner.rule.StatedRule;
import java.util.List;

/** The rules for a set of axioms, and sentences about what they leave out. */
public record Translation(List<StatedRule> rules, List<String> warnings) {}
