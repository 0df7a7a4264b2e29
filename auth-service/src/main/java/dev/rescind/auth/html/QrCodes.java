package dev.rescind.auth.html;

import io.nayuki.qrcodegen.QrCode;

/** A QR code as the path of an inline SVG, so that its secret is in no URL. */
public final class QrCodes {
    /** The quiet zone that scanners need, in modules. */
    private static final int MARGIN = 4;

    public record Drawing(int size, String path) {}

    private QrCodes() {}

    public static Drawing of(String text) {
        QrCode code = QrCode.encodeText(text, QrCode.Ecc.LOW);
        StringBuilder path = new StringBuilder();
        for (int y = 0; y < code.size; y++) {
            for (int x = 0; x < code.size; x++) {
                if (code.getModule(x, y)) {
                    path.append('M')
                            .append(x + MARGIN)
                            .append(' ')
                            .append(y + MARGIN)
                            .append("h1v1h-1z");
                }
            }
        }
        return new Drawing(code.size + 2 * MARGIN, path.toString());
    }
}
