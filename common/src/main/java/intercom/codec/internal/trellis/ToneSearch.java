package intercom.codec.internal.trellis;

import intercom.codec.internal.perceptual.BandInput;
import intercom.codec.internal.perceptual.Octaves;

/** Finds out whether a band holds nothing but one {@link Tone} in a tile, or in a part of it. */
final class ToneSearch {
    /** The filter bank smears the start or end of a tone over about this many samples on each side. */
    private static final int SMEAR = 8;

    private static final int SHORTEST = 8;

    /** The share of the energy that a tone must explain. Prediction serves any less pure sound better. */
    private static final double PURITY = 0.995;

    /** Beside silence less will do, as the filters still ring there. */
    private static final float CUT_PURITY = 0.95f;

    private static final int FAINTEST_POWER = 100;

    private final BandInput input;
    private final Tone tone;
    private final int size;
    private final int origin;

    // The tone as a sum of a cosine and a sine, for left and right.
    private final double[] cosines = new double[2];
    private final double[] sines = new double[2];

    /** The tile is the newest in the input whenever this searches. */
    ToneSearch(BandInput input, TrellisTile tile) {
        this.input = input;
        tone = tile.tone;
        size = tile.size;
        origin = input.left.length - size;
    }

    double energy() {
        return energy(0, size);
    }

    /** Returns whether there is a tone of more than some energy, and if so fills in the tile's. */
    boolean find(double leastEnergy) {
        if (energy() <= Math.max(leastEnergy, FAINTEST_POWER * size)) {
            return false;
        }
        if (!fits(0, size, PURITY)) {
            int edge = sharpestBend();
            boolean starts = energy(edge, size) > energy(0, edge);
            double outside = starts ? energy(0, edge - SMEAR) : energy(edge + SMEAR, size);
            if (outside > (1 - PURITY) * energy()
                    || !(starts ? fits(edge + SMEAR, size, CUT_PURITY) : fits(0, edge - SMEAR, CUT_PURITY))) {
                return false;
            }
            reachEdge(starts);
        }
        for (int channel = 0; channel < 2; channel++) {
            double power = cosines[channel] * cosines[channel] + sines[channel] * sines[channel];
            int amplitude = Math.round(Octaves.of((float) power) * Tone.AMPLITUDES_PER_OCTAVE / 2);
            tone.amplitudes[channel] = Math.max(0, Math.min(Tone.AMPLITUDES - 1, amplitude));
            double turns = Math.atan2(sines[channel], cosines[channel]) / (2 * Math.PI);
            tone.phases[channel] = (int) Math.round(turns * Tone.PHASES) & (Tone.PHASES - 1);
        }
        return true;
    }

    private boolean fits(int from, int to, double purity) {
        if (to - from < SHORTEST) {
            return false;
        }
        double turns = Math.acos(Math.max(-1, Math.min(1, cosine(from, to)))) / (2 * Math.PI);
        tone.pitch = Math.max(1, Math.min(Tone.TURN / 2 - 1, (int) Math.round(turns * Tone.TURN)));
        return project(from, to) > purity * energy(from, to);
    }

    /** Lengthens the tone into the smear for as far as it explains the most. */
    private void reachEdge(boolean starts) {
        int bestFrom = tone.from;
        int bestTo = tone.to;
        double most = 0;
        for (int more = 0, from = tone.from, to = tone.to; more <= 2 * SMEAR && from >= 0 && to <= size; more++) {
            double explained = project(from, to);
            if (explained > most) {
                most = explained;
                bestFrom = from;
                bestTo = to;
            }
            from -= starts ? 1 : 0;
            to += starts ? 0 : 1;
        }
        project(bestFrom, bestTo);
    }

    /** Of a sinusoid's pitch: each sample times twice this is the sum of its neighbours. */
    private double cosine(int from, int to) {
        double product = 0;
        for (int channel = 0; channel < 2; channel++) {
            float[] samples = channel(channel);
            for (int i = origin + from + 1; i < origin + to - 1; i++) {
                product += samples[i] * ((double) samples[i - 1] + samples[i + 1]);
            }
        }
        return product / (2 * energy(from + 1, to - 1) + Float.MIN_NORMAL);
    }

    /** The sample that is least like part of a sinusoid. */
    private int sharpestBend() {
        float twice = 2 * (float) cosine(0, size);
        int sharpest = 0;
        float most = 0;
        for (int i = 1; i < size - 1; i++) {
            float bend = bend(input.left, origin + i, twice) + bend(input.right, origin + i, twice);
            if (bend > most) {
                most = bend;
                sharpest = i;
            }
        }
        return sharpest;
    }

    private static float bend(float[] samples, int at, float twiceCosine) {
        return Math.abs(samples[at - 1] + samples[at + 1] - twiceCosine * samples[at]);
    }

    /** Fits the tone's pitch to these samples by least squares, and returns the energy that it explains. */
    private double project(int from, int to) {
        tone.from = from;
        tone.to = to;
        double explained = 0;
        for (int channel = 0; channel < 2; channel++) {
            float[] samples = channel(channel);
            double cosCos = 0;
            double cosSin = 0;
            double alongCos = 0;
            double alongSin = 0;
            for (int i = from; i < to; i++) {
                double cos = tone.wave(i, 0);
                double sin = tone.wave(i, Tone.TURN / 4);
                cosCos += cos * cos;
                cosSin += cos * sin;
                alongCos += cos * samples[origin + i];
                alongSin += sin * samples[origin + i];
            }
            // A tone at the band's edge has hardly any sine, and must not get a huge one.
            double sinSin = (to - from) * 1.001 - cosCos;
            double determinant = cosCos * sinSin - cosSin * cosSin;
            cosines[channel] = (alongCos * sinSin - alongSin * cosSin) / determinant;
            sines[channel] = (alongSin * cosCos - alongCos * cosSin) / determinant;
            explained += cosines[channel] * alongCos + sines[channel] * alongSin;
        }
        return explained;
    }

    private double energy(int from, int to) {
        double sum = 0;
        for (int i = origin + from; i < origin + to; i++) {
            sum += (double) input.left[i] * input.left[i] + (double) input.right[i] * input.right[i];
        }
        return sum;
    }

    private float[] channel(int channel) {
        return channel == 0 ? input.left : input.right;
    }
}
