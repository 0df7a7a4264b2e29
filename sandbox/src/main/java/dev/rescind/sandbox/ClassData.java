package dev.rescind.sandbox;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Class-data archives of the broker and the services. While they are open, each {@link Jvm#QUICK_START} of one of these
 * maps its classes instead of parsing and verifying them. That repays the recording after some twenty starts.
 */
public final class ClassData implements AutoCloseable {
    private static volatile @Nullable ClassData open;

    private final Workspace workspace = Workspace.temporary("class-data");
    private final Map<Path, Path> archives = new ConcurrentHashMap<>();
    private volatile boolean recording = true;

    private ClassData() {}

    /** Runs a stack once, and keeps the classes that each of its JVMs loaded. Start nothing else meanwhile. */
    public static ClassData record() {
        var data = new ClassData();
        open = data;
        try (Stack stack =
                Stack.builder().childProcesses().ordersInstances(1).gateway().start()) {
            endCleanly(List.of(
                    stack.orders(0).process(),
                    stack.gateways().get(0).process(),
                    stack.auth().process()));
            endCleanly(stack.kafka().brokers());
        } catch (RuntimeException e) {
            data.close();
            throw e;
        }
        data.recording = false;
        return data;
    }

    /** A JVM writes its archive as it exits, which can take longer than {@link ChildProcess#stop} allows. */
    private static void endCleanly(List<ChildProcess> processes) {
        processes.forEach(ChildProcess::askToEnd);
        processes.forEach(ChildProcess::awaitExit);
    }

    static boolean isOpen() {
        return open != null;
    }

    /** The JVM options for the program at that path. */
    static List<String> options(Path program) {
        ClassData data = open;
        return data == null ? List.of() : data.optionsFor(program);
    }

    private List<String> optionsFor(Path program) {
        if (recording) {
            archives.put(program, workspace.root().resolve(archives.size() + ".jsa"));
        }
        Path archive = archives.get(program);
        if (recording) {
            // The property keeps lambdas out of the archive. Java 17 crashes on one whose interface is in a signed jar.
            return List.of(
                    "-XX:ArchiveClassesAtExit=" + archive, "-Djdk.internal.lambda.disableEagerInitialization=true");
        }
        return archive == null ? List.of() : List.of("-XX:SharedArchiveFile=" + archive);
    }

    @Override
    public void close() {
        open = null;
        workspace.close();
    }
}
