package intercom.codec.internal.perceptual;

import intercom.wavelet.Bands;
import java.util.ArrayList;
import java.util.List;

/**
 * A model of how audible noise is at each frequency, given the sound. The spectrum is cut into cells; each cell's
 * power passes the outer ear, spreads to its neighbours on the Bark scale and dies away in time.
 */
public final class Masking {
    /** A band's cells are in the order of its own spectrum, which decimation may have mirrored. */
    private static final class Band {
        final PowerSpectrum spectrum;
        final NoiseShaper shaper;
        final MaskCell[] cells;
        final float[] perCell;

        Band(BandDetail detail) {
            spectrum = new PowerSpectrum(detail.window());
            shaper = new NoiseShaper(detail.cells(), detail.shapingOrder());
            cells = new MaskCell[detail.cells()];
            perCell = new float[detail.cells()];
        }
    }

    private final MaskingParameters parameters;
    private final Band[] bands;
    private final MaskCell[] rising;
    private final float lingering;
    private float leastAudibility;

    public Masking(
            MaskingParameters parameters,
            Bands layout,
            List<BandDetail> details,
            int sampleRate,
            double secondsPerUpdate) {
        this.parameters = parameters;
        bands = details.stream().map(Band::new).toArray(Band[]::new);
        List<MaskCell> all = new ArrayList<>();
        double[] gains = layout.gains();
        for (int band = 0; band < bands.length; band++) {
            MaskCell[] cells = bands[band].cells;
            boolean mirrored = layout.start(band) / layout.size(band) % 2 == 1;
            double lowHz = layout.lowHz(band, sampleRate);
            double widthHz = (layout.highHz(band, sampleRate) - lowHz) / cells.length;
            for (int i = 0; i < cells.length; i++) {
                MaskCell cell = new MaskCell(
                        parameters, lowHz + i * widthHz, lowHz + (i + 1) * widthHz, gains[band], sampleRate);
                cells[mirrored ? cells.length - 1 - i : i] = cell;
                all.add(cell);
            }
        }
        rising = all.toArray(MaskCell[]::new);
        for (int i = 1; i < rising.length; i++) {
            rising[i].placeAbove(rising[i - 1]);
        }
        lingering = (float) Math.exp(-secondsPerUpdate / parameters.decaySeconds());
    }

    /** Takes in the latest sound of every band. */
    public void update(BandInput[] inputs) {
        float total = 0;
        for (int i = 0; i < bands.length; i++) {
            Band band = bands[i];
            band.spectrum.measure(inputs[i].left, inputs[i].right, band.perCell);
            for (int cell = 0; cell < band.cells.length; cell++) {
                total += band.cells[cell].hear(band.perCell[cell]);
            }
        }
        leastAudibility = MaskCell.leastAudibility(parameters, total);
        float spread = 0;
        for (MaskCell cell : rising) {
            spread = cell.spreadUp(spread);
        }
        for (int i = rising.length - 1; i >= 0; i--) {
            spread = rising[i].spreadDown(spread, lingering);
        }
    }

    /**
     * Finds the filter that shapes a band's noise. Returns, in octaves, the power of rounding errors that is then as
     * audible as in any other band.
     */
    public float shapeNoise(int index, float[] taps) {
        Band band = bands[index];
        for (int cell = 0; cell < band.cells.length; cell++) {
            band.perCell[cell] = band.cells[cell].audibility(leastAudibility);
        }
        return band.shaper.design(band.perCell, taps);
    }

    /** How audible it would be to leave a band out, on the scale of the noise. Call {@link #shapeNoise} first. */
    public float lossOctaves(int index) {
        Band band = bands[index];
        float sum = 0;
        for (int cell = 0; cell < band.cells.length; cell++) {
            sum += band.perCell[cell] * band.cells[cell].power();
        }
        return Octaves.of(sum / band.cells.length);
    }
}
