package io.dredge.server.http;

import io.dredge.server.input.Size;
import java.time.Duration;

/**
 * The operator's limits on requests.
 *
 * @param body on an upload, as sent and as unpacked
 * @param text on a query, an update, rules or a config, which are held in memory
 * @param queryTimeout zero for none
 * @param heapPercent how full the heap may get before the hungriest query is stopped
 */
public record RequestLimits(
    Size body,
    Size text,
    int nesting,
    Duration queryTimeout,
    int heapPercent,
    int transactions,
    Duration transactionTimeout,
    int subscribers) {}
