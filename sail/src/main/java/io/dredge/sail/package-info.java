/**
 * Dredge's public Java API. Start at {@link io.dredge.sail.DredgeSail}.
 *
 * <p>What is public in this package keeps working from release to release. Every other package of
 * Dredge is internal.
 */
@NullMarked
package io.dredge.sail;

import org.jspecify.annotations.NullMarked;
