package intercom.remote.internal.phones;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.util.ArrayList;
import java.util.List;

/** A link as a QR code, with its light margin. */
public final class QrCode {
    private static final String BLOCKS = " ▄▀█";

    private final BitMatrix modules;

    public QrCode(String text) {
        try {
            modules = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 0, 0);
        } catch (WriterException e) {
            throw new IllegalArgumentException("The link is too long for a QR code.", e);
        }
    }

    public int size() {
        return modules.getWidth();
    }

    public boolean isDark(int x, int y) {
        return y < size() && modules.get(x, y);
    }

    /** Two rows to a line. A terminal is told to use black on white, whatever its own colours. */
    public List<String> lines(boolean forTerminal) {
        List<String> lines = new ArrayList<>();
        for (int y = 0; y < size(); y += 2) {
            StringBuilder line = new StringBuilder();
            for (int x = 0; x < size(); x++) {
                line.append(BLOCKS.charAt((isDark(x, y) ? 2 : 0) + (isDark(x, y + 1) ? 1 : 0)));
            }
            lines.add(forTerminal ? "\033[30;107m" + line + "\033[0m" : line.toString());
        }
        return lines;
    }
}
