package io.dredge.query.operator;

import org.jspecify.annotations.Nullable;

/**
 * An aggregate over registers.
 *
 * @param argument null for {@code COUNT(*)}
 * @param solution the registers that make up a solution, for {@code COUNT(DISTINCT *)}
 */
public record Fold(
    int result,
    String function,
    boolean distinct,
    @Nullable Argument argument,
    int[] solution,
    String separator) {}
