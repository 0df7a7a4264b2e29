package dev.rescind.sandbox;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How a child JVM is tuned. */
public enum Jvm {
    /** Starts soonest on a small machine, and never reaches peak throughput. */
    QUICK_START,
    FULL_SPEED,

    /** A service runs through its archive's {@code bin/run}. Anything else runs at full speed. */
    AS_SHIPPED;

    /** As the other, with the program's {@link ClassData} if there is any. */
    List<String> command(Path program, int heapMegabytes, String... arguments) {
        List<String> command = command(heapMegabytes, arguments);
        if (this == QUICK_START) {
            command.addAll(1, ClassData.options(program));
        }
        return command;
    }

    List<String> command(int heapMegabytes, String... arguments) {
        var command = new ArrayList<String>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Xmx" + heapMegabytes + "m");
        command.add("-XX:+ExitOnOutOfMemoryError");
        if (this == QUICK_START) {
            command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
        }
        command.addAll(List.of(arguments));
        return command;
    }
}
