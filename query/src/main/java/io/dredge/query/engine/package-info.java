/**
 * From algebra to results. Start at {@link io.dredge.query.engine.Engine}. Results belong to one
 * thread, but any thread may close them.
 */
@InternalUseOnly
@NullMarked
package io.dredge.query.engine;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
