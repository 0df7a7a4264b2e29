package dev.rescind.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Programs that some tests need and Maven cannot supply. */
public final class Tools {
    /** For {@code JAVA_TOOL_OPTIONS}, which also reaches the JVMs that a script or a build starts. */
    public static final String SHORT_LIVED_JVM = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1";

    private Tools() {}

    /** The first of the programs that is installed. Without one the test is skipped, or fails under {@code -Pfull}. */
    public static Path require(String... names) {
        Optional<Path> found = Stream.of(names)
                .flatMap(name -> Stream.of((System.getenv("PATH") + ":/usr/sbin:"
                                        + checkout().resolve("target/tools/bin") + ":"
                                        + checkout().resolve("target/promtool/usr/bin"))
                                .split(":"))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        return found.orElseGet(() -> lacking(names[0] + " is not installed"));
    }

    /** As {@link #require(String...)}, for a file that {@code source} puts there. */
    public static Path require(Path file, String source) {
        return Files.exists(file) ? file : lacking(file + " is missing; it comes from " + source);
    }

    private static Path lacking(String message) {
        assertThat(Boolean.getBoolean("tests.full")).as(message).isFalse();
        System.err.println("SKIPPED: " + message + ", so the tests that need it do not run");
        return Assumptions.abort(message);
    }

    /** Runs a command to its end and returns what it wrote. It must succeed. */
    public static String run(Path folder, Object... command) {
        try {
            Path output = Files.createTempFile(folder, "output", ".txt");
            Process process = new ProcessBuilder(
                            Stream.of(command).map(Object::toString).toList())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            if (!process.waitFor(10, TimeUnit.MINUTES)) {
                process.destroyForcibly().waitFor();
            }
            String text = Files.readString(output);
            assertThat(process.exitValue())
                    .as("%s wrote: %s", command[0], text.substring(Math.max(0, text.length() - 4000)))
                    .isZero();
            return text;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError("Cannot run " + command[0], e);
        }
    }

    /** For the slow tests. */
    public static void requireFullProfile(String what) {
        if (!Boolean.getBoolean("tests.full")) {
            System.err.println("SKIPPED: " + what + " runs only under -Pfull");
            Assumptions.abort(what);
        }
    }

    public static Path checkout() {
        return Path.of(System.getProperty("rescind.checkout"));
    }
}
