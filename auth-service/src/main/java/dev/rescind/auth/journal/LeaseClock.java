package dev.rescind.auth.journal;

/** How the auth-service counts another process's lease, from Kafka or over HTTP. All times are milliseconds. */
public final class LeaseClock {
    /** A lease is counted 0.2% longer, since the instance's clock may run slower than this one. */
    private static final double DRIFT = 1.002;

    /** How far the clocks of two servers may differ before an old record is misjudged. */
    private static final long SERVER_SKEW = 60_000;

    private static final long SHOWN_FOR = 300_000;

    private LeaseClock() {}

    /**
     * How long an instance has been silent at least. A lease starts before it is recorded, so counting it from the
     * reading errs on the side of "live". Old records that were only just read, as at start, are aged by the server's clock.
     */
    public static long silence(long sinceRead, long ageAtServer) {
        return Math.max(sinceRead, ageAtServer - SERVER_SKEW);
    }

    public static boolean mayStillRun(long silence, long lease) {
        return silence <= lease * DRIFT + 1;
    }

    /** Such an instance is no longer listed. */
    public static boolean isLongGone(long silence, long lease) {
        return silence > lease + SHOWN_FOR;
    }
}
