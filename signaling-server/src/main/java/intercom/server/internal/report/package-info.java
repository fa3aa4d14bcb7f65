/** What the server tells its operator: the log and the metrics. */
@NullMarked
package intercom.server.internal.report;

import org.jspecify.annotations.NullMarked;
