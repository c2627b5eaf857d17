/**
 * What steers the engine's work without changing its results: the thresholds of {@link
 * io.dredge.store.control.Tuning}, and {@link io.dredge.store.control.Cancellation}. Both are for
 * any thread, and every module above reads them.
 */
@InternalUseOnly
@NullMarked
package io.dredge.store.control;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
