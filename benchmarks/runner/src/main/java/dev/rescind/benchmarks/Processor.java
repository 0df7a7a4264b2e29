package dev.rescind.benchmarks;

/** How fast the machine is at the moment. A virtual core's speed depends on what its host's other guests are doing. */
final class Processor {
    private static final int SIGNATURES = 500;

    private Processor() {}

    /** By RSA signatures, which are made in native code and so need no warm-up. */
    static void noteSpeed(Results results) {
        Issuer issuer = new Issuer();
        Samples millis = new Samples();
        for (int count = 0; count < SIGNATURES; count++) {
            long start = System.nanoTime();
            issuer.liveToken();
            millis.values().add((System.nanoTime() - start) / 1e6);
        }
        results.note("One RS256 signature, ms", millis);
    }
}
