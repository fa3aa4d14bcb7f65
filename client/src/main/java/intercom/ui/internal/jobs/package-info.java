/** Announcing, rooms and monitors without their views: what the keys do, what the user is told, and what comes back after a restart. */
@NullMarked
package intercom.ui.internal.jobs;

import org.jspecify.annotations.NullMarked;
