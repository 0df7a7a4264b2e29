package dev.rescind.benchmarks;

import java.util.List;
import java.util.Locale;

/** Each ratio against its target, on a logarithmic scale on which the right is always better. */
final class Chart {
    private static final int AXIS = 720;
    private static final int PIXELS_A_DOUBLING = 55;
    private static final int ROW = 24;

    private Chart() {}

    static String of(List<Figure> rows) {
        int height = 56 + ROW * rows.size();
        StringBuilder svg = new StringBuilder(String.format(Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1040 %d" font-family="sans-serif" font-size="13" fill="#171b26">
                <rect width="1040" height="%1$d" fill="#fff"/><path d="M%d 32V%d" stroke="#171b26"/>
                <text x="%2$d" y="22" text-anchor="middle">← misses · target · beats →</text>
                """, height, AXIS, height - 10));
        int y = 40;
        for (Figure row : rows) {
            int length = (int) Math.max(-90, Math.min(170, PIXELS_A_DOUBLING * Math.log(row.margin()) / Math.log(2)));
            svg.append(
                    "<text x=\"12\" y=\"%d\">%s</text><rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"16\" fill=\"%s\"/><text x=\"%d\" y=\"%1$d\">%s× (%s)</text>\n"
                            .formatted(
                                    y + 13,
                                    row.first().what() + ", beside "
                                            + row.first().beside(),
                                    AXIS + Math.min(0, length),
                                    y,
                                    Math.max(1, Math.abs(length)),
                                    row.margin() >= 1 ? "#2b55d4" : "#b3261e",
                                    AXIS + Math.max(0, length) + 8,
                                    Samples.round(row.ratios().median()),
                                    row.target()));
            y += ROW;
        }
        return svg + "</svg>\n";
    }
}
