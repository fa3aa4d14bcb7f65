/** The checks of {@code intercom doctor}. Their words go into public reports, so they name no person, device, path or server. */
@NullMarked
package intercom.cli.internal.doctor;

import org.jspecify.annotations.NullMarked;
