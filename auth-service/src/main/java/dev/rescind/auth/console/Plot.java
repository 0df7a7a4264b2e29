package dev.rescind.auth.console;

import java.util.ArrayList;
import java.util.List;

/**
 * Bars for an inline SVG that is 100 high and 10 wide for each, since the pages run no script.
 *
 * @param top the value at the upper edge
 */
record Plot(int width, long top, List<Bar> bars) {
    private static final int HEIGHT = 100;
    private static final int STEP = 10;

    /** One minute: its value, the words for it, and whether something went wrong in it. */
    record Point(long value, String words, boolean bad) {}

    record Bar(int x, long y, long height, String words, boolean bad) {}

    static Plot of(List<Point> points) {
        long top = roundedUp(points.stream().mapToLong(Point::value).max().orElse(0));
        List<Bar> bars = new ArrayList<>();
        for (int index = 0; index < points.size(); index++) {
            Point point = points.get(index);
            if (point.value() > 0 || point.bad()) {
                // Even the smallest value stays visible beside a large one.
                long height = point.bad() ? HEIGHT : Math.max(2, point.value() * HEIGHT / top);
                bars.add(new Bar(index * STEP + 1, HEIGHT - height, height, point.words(), point.bad()));
            }
        }
        return new Plot(points.size() * STEP, top, bars);
    }

    /** To 1, 2 or 5 times a power of ten. */
    private static long roundedUp(long value) {
        for (long power = 1; ; power *= 10) {
            for (long top : new long[] {power, 2 * power, 5 * power}) {
                if (top >= value) {
                    return top;
                }
            }
        }
    }
}
