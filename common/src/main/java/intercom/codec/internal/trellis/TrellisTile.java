package intercom.codec.internal.trellis;

import intercom.codec.PayloadFormat;
import intercom.codec.internal.perceptual.BandHistory;
import intercom.codec.internal.perceptual.Noise;
import intercom.codec.internal.perceptual.Octaves;
import intercom.codec.internal.perceptual.PredictedTile;
import intercom.codec.internal.perceptual.Predictor;
import intercom.codec.internal.perceptual.Rotation;
import intercom.wavelet.Bands;
import java.util.Arrays;

/** All that a trellis payload says about a tile but its values. Octaves are the base-2 logarithm of a power. */
final class TrellisTile extends PredictedTile {
    /** An energy is the power of the main channel's excitation, in whole octaves. */
    static final int ENERGIES = 48;

    /** A level says how far that power lies above the step's square, or that there are no values. */
    static final int LEVELS = 48;

    static final int SILENT = 0;
    static final int NOISE = 1;
    static final int FIRST_CODED_LEVEL = 2;

    /** 0 is an empty side channel. Any other lies one octave less than this number below the main channel. */
    static final int SIDES = 16;

    static final float[] BASS_GRID = Predictor.sines(41, 0.077);
    static final float[] FINE_GRID = Predictor.sines(21, 0.154);
    static final float[] COARSE_GRID = Predictor.sines(17, 0.16);

    private static final float OCTAVES_PER_LEVEL = 2 / 3f;
    private static final float FIRST_LEVEL_OCTAVES = -2.8f;
    private static final int LEAST_ENERGY_OCTAVES = -5;
    private static final int LONG_FRAMES = 1024;

    /** The share of the energy that values leave out which noise makes up at the first level, and less at each next. */
    private static final float FILL = 0.45f;

    private static final float FILL_PER_LEVEL = 0.195f;

    /** Noise is turned down behind a predictor of more gain than this, since it would gather on the peaks. */
    private static final float MOST_FILL_GAIN = 4f;

    /** Long tiles have odds of their own. */
    final boolean isLong;

    final Tone tone;
    final Tilts tilts;

    /** The band's, which has no stages in format 2. */
    final BackwardPredictor backward;

    boolean predictsBackward;
    int energy;
    int level;
    int side;
    boolean sideHasValues;
    int tilt = Tilts.FLAT;

    private TrellisTile(Place place, BackwardPredictor backward) {
        super(
                place,
                new Predictor(
                        Predictor.MAX_ORDER,
                        place.band() == 0 ? BASS_GRID : FINE_GRID,
                        COARSE_GRID,
                        place.framesPerSample()));
        this.backward = backward;
        isLong = size * place.framesPerSample() >= LONG_FRAMES;
        tone = new Tone(size);
        tilts = new Tilts(size);
    }

    static TrellisTile[] cover(Bands bands, PayloadFormat format) {
        BackwardPredictor[] backward = new BackwardPredictor[bands.count()];
        Arrays.setAll(backward, band -> new BackwardPredictor(bands, band, format == PayloadFormat.V3));
        return places(bands).stream()
                .map(place -> new TrellisTile(place, backward[place.band()]))
                .toArray(TrellisTile[]::new);
    }

    /** How much of the band's past either predictor can need. */
    int pastSamples() {
        return Math.max(Predictor.MAX_ORDER, backward.order);
    }

    @Override
    public float[] taps() {
        return predictsBackward ? backward.taps : predictor.taps();
    }

    @Override
    public int order() {
        return predictsBackward ? backward.order : predictor.order;
    }

    static int energyOf(float octaves) {
        return Math.max(0, Math.min(ENERGIES - 1, Math.round(octaves) - LEAST_ENERGY_OCTAVES));
    }

    static int levelOf(float octaves) {
        int above = Math.round((octaves - FIRST_LEVEL_OCTAVES) / OCTAVES_PER_LEVEL);
        return Math.min(LEVELS - 1, FIRST_CODED_LEVEL + Math.max(0, above));
    }

    static float levelOctaves(int level) {
        return FIRST_LEVEL_OCTAVES + (level - FIRST_CODED_LEVEL) * OCTAVES_PER_LEVEL;
    }

    int energyOctaves(int channel) {
        return LEAST_ENERGY_OCTAVES + energy - channel * (side - 1);
    }

    /** The channels share a step, so the side's level follows from its energy. It may be too low for any table. */
    int sideLevel() {
        return level - 3 * side / 2 + 1;
    }

    int codedLevel(int channel) {
        return channel == 0 ? level : Math.max(FIRST_CODED_LEVEL, sideLevel());
    }

    float step() {
        return Octaves.power((energyOctaves(0) - levelOctaves(level)) / 2);
    }

    float[] envelope() {
        return tilts.envelope(tilt);
    }

    @Override
    public boolean hasValues(int channel) {
        return channel == 0 ? level >= FIRST_CODED_LEVEL : sideHasValues;
    }

    @Override
    public boolean isSilent() {
        return level == SILENT && !tone.present;
    }

    @Override
    public void silence() {
        tone.present = false;
        leaveOnlyTone();
    }

    void leaveOnlyTone() {
        level = SILENT;
        side = 0;
        sideHasValues = false;
        angle = Rotation.LEFT_RIGHT;
        predictor.order = 0;
        predictsBackward = false;
    }

    /** The past holds the tone too, so it says little about what the tone leaves. */
    @Override
    public void beforePrediction(BandHistory history) {
        if (tone.present) {
            history.clear();
        }
    }

    @Override
    public void afterPrediction(BandHistory history) {
        tone.add(1, angle, history.main, history.side, BandHistory.NOW);
    }

    @Override
    public void excite(int channel, int[] values, Noise noise, float[] samples) {
        addNoise(channel, dequantise(channel, values, samples), noise, samples);
    }

    /** Makes up a channel's energy, or a share of what values of this power leave out. */
    void addNoise(int channel, float valuePower, Noise noise, float[] samples) {
        if (channel == 0 ? level == SILENT : side == 0) {
            return;
        }
        float fill = Octaves.power(energyOctaves(channel));
        if (hasValues(channel)) {
            float share = FILL - FILL_PER_LEVEL * (codedLevel(channel) - FIRST_CODED_LEVEL);
            float missing = fill - valuePower;
            float gain = predictsBackward ? backward.powerGain : predictor.powerGain();
            fill = share > 0 ? share * missing * Math.min(1, MOST_FILL_GAIN / gain) : 0;
        }
        if (fill > 0) {
            float peak = (float) Math.sqrt(3 * fill);
            float[] envelope = envelope();
            for (int i = 0; i < size; i++) {
                samples[BandHistory.NOW + i] += peak * envelope[i] * noise.next();
            }
        }
    }

    /** Writes a channel's values, or zeros if it has none, from {@link BandHistory#NOW} on. Returns their power. */
    float dequantise(int channel, int[] values, float[] samples) {
        if (!hasValues(channel)) {
            Arrays.fill(samples, BandHistory.NOW, BandHistory.NOW + size, 0);
            return 0;
        }
        float step = step();
        float[] envelope = envelope();
        float sum = 0;
        for (int i = 0, state = 0; i < size; i++) {
            float sample = step * Trellis.point(state, values[start + i]);
            samples[BandHistory.NOW + i] = sample * envelope[i];
            sum += sample * sample;
            state = Trellis.next(state, values[start + i]);
        }
        return sum / size;
    }
}
