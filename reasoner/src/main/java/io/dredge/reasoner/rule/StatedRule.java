package io.dredge.reasoner.rule;

/** A rule together with its origin. */
public record StatedRule(Rule rule, Origin origin) {}
