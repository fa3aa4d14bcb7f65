package intercom.codec.internal.payload;

import intercom.internal.Numbering;
import intercom.wavelet.Overlap;
import intercom.wavelet.Wavelet;

/** The numbers by which a payload's header names its choices. Stored files hold them, so none may ever change. */
final class HeaderNumbers {
    static final Numbering<Coding> CODINGS = new Numbering<>(Coding.class, HeaderNumbers::of);
    static final Numbering<Overlap> OVERLAPS = new Numbering<>(Overlap.class, HeaderNumbers::of);
    static final Numbering<Wavelet> WAVELETS = new Numbering<>(Wavelet.class, HeaderNumbers::of);

    private HeaderNumbers() {}

    static int of(Coding coding) {
        return switch (coding) {
            case PLAIN -> 0;
            case LOSSLESS -> 1;
            case HEARING -> 2;
            case TRELLIS_2 -> 3;
            case TRELLIS_3 -> 4;
        };
    }

    static int of(Overlap overlap) {
        return switch (overlap) {
            case NONE -> 0;
            case REDUNDANT -> 1;
            case TRIMMED -> 2;
            case FULL -> 3;
            case STREAM -> 4;
        };
    }

    static int of(Wavelet wavelet) {
        return switch (wavelet) {
            case HAAR -> 0;
            case DB2 -> 1;
            case DB3 -> 2;
            case DB4 -> 3;
            case DB5 -> 4;
            case DB6 -> 5;
            case DB7 -> 6;
            case DB8 -> 7;
            case DB9 -> 8;
            case DB10 -> 9;
            case DB11 -> 10;
            case DB12 -> 11;
            case DB13 -> 12;
            case DB14 -> 13;
            case DB15 -> 14;
            case DB16 -> 15;
            case DB17 -> 16;
            case DB18 -> 17;
            case DB19 -> 18;
            case DB20 -> 19;
            case SYM4 -> 20;
            case SYM5 -> 21;
            case SYM6 -> 22;
            case SYM7 -> 23;
            case SYM8 -> 24;
            case SYM9 -> 25;
            case SYM10 -> 26;
            case SYM11 -> 27;
            case SYM12 -> 28;
            case SYM13 -> 29;
            case SYM14 -> 30;
            case SYM15 -> 31;
            case SYM16 -> 32;
            case SYM17 -> 33;
            case SYM18 -> 34;
            case SYM19 -> 35;
            case SYM20 -> 36;
            case CDF22 -> 37;
            case CDF97 -> 38;
            case INT_HAAR -> 39;
            case INT22 -> 40;
            case INT42 -> 41;
            case INT44 -> 42;
            case INT62 -> 43;
        };
    }
}
