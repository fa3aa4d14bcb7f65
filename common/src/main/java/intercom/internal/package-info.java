/** Small helpers that several layers share; they depend on nothing else of ours. */
@NullMarked
package intercom.internal;

import org.jspecify.annotations.NullMarked;
