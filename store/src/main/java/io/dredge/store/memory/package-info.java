/**
 * Paged primitive storage that one thread writes while others read, and a check on the heap it
 * takes.
 */
@InternalUseOnly
@NullMarked
package io.dredge.store.memory;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
