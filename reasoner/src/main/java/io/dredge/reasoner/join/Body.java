package io.dredge.reasoner.join;

import java.util.List;

/**
 * A conjunction to be matched.
 *
 * @param registers each register's constant, or {@link Ids#NONE} for a variable
 */
public record Body(int[] registers, List<Pattern> atoms, List<Builtin> builtins) {}
