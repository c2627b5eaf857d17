package io.dredge.query.goal;

/**
 * What a goal does with registers.
 *
 * <p>Joins commute. {@code OPTIONAL}, {@code MINUS}, {@code BIND} and {@code FILTER} depend on the
 * part of their group that comes before them, but only through their variables. Where that part is
 * certain to bind a variable, any goal may supply it, since all must agree on it in the end: the
 * goal just <i>needs</i> it. The others it <i>reads</i>, and those must be exactly as that part
 * leaves them. So their earlier binders stay before it, the later ones stay behind, and whatever is
 * bound outside the group is {@link Goal.Hidden}.
 *
 * @param used all that it may look at or bind
 * @param certain bound in each of its solutions
 * @param possible bound in some
 * @param varies whether it may give other solutions when it is run again
 */
public record Signature(
    Vars used, Vars certain, Vars possible, Vars needs, Vars reads, boolean varies) {
  /** Of a goal that binds all these, and depends on nothing. */
  public static Signature binding(Vars all) {
    return new Signature(all, all, all, Vars.NONE, Vars.NONE, false);
  }
}
