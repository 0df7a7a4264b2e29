package dev.rescind.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** What Jazzer calls. */
public final class Fuzzer {
    private static FuzzTarget target;

    private Fuzzer() {}

    /** Adds the seeds to the target's corpus, which Jazzer reads next. */
    public static void fuzzerInitialize(String[] arguments) throws Exception {
        // A line for each input would bury Jazzer's own.
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        Logger.getLogger("").setLevel(Level.OFF);
        target = Targets.named(arguments[0]);
        List<byte[]> seeds = target.valid();
        for (int index = 0; index < seeds.size(); index++) {
            Files.write(Path.of("corpus", arguments[0], "seed-" + index), seeds.get(index));
            // Classes are instrumented as they load, which must not count against one input's time limit.
            target.accepts(seeds.get(index));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        target.accepts(input);
    }
}
