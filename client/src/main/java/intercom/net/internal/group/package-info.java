/** What the network layer tells the phone about its groups, and what it is told about each member. */
@NullMarked
package intercom.net.internal.group;

import org.jspecify.annotations.NullMarked;
