/**
 * Versioned tables of ids. Start at {@link io.dredge.store.table.Table}. One thread writes; others
 * read through a {@link io.dredge.store.table.TableView}, without locks. The number and terms of a
 * committed row never change.
 */
@InternalUseOnly
@NullMarked
package io.dredge.store.table;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
