package intercom.net.internal.path;

import intercom.net.Ability;
import java.util.Arrays;

/** A set of abilities as it travels: one bit each. Bits that a later release added mean nothing here. */
final class Abilities {
    static final int OF_RELEASE_1 = 0;
    static final int OURS =
            Arrays.stream(Ability.values()).mapToInt(Abilities::bit).sum();

    private Abilities() {}

    static boolean has(int abilities, Ability ability) {
        return (abilities & bit(ability)) != 0;
    }

    private static int bit(Ability ability) {
        return switch (ability) {
            case STATES_ABILITIES -> 0x1;
            case ROOMS -> 0x2;
            case PAYLOAD_2 -> 0x4;
            case PAUSES -> 0x8;
            case REPAIR_REQUESTS -> 0x10;
            case PADDING -> 0x20;
            case CONTROL -> 0x40;
            case DELAY_STAGES -> 0x80;
            case PAYLOAD_3 -> 0x100;
            case CHANNELS -> 0x200;
        };
    }
}
