package dev.rescind.auth.feed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Snapshots lie in the temporary folder, so that none takes heap. */
final class SnapshotFiles {
    private static final Logger LOG = Logger.getLogger(SnapshotFiles.class);
    private static final String PREFIX = "rescind-snapshot-";
    private static final Pattern NAME = Pattern.compile(PREFIX + "([0-9]{1,18})-.*");

    private SnapshotFiles() {}

    static Path create() throws IOException {
        return Files.createTempFile(PREFIX + ProcessHandle.current().pid() + "-", ".bin");
    }

    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.debugf("Could not delete %s: %s", file, e);
        }
    }

    /** Those of processes that were killed. Call it before this one makes any: in a container, each has the same id. */
    static void deleteLeftovers() {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            files.filter(file -> {
                        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                        return name.matches()
                                && ProcessHandle.of(Long.parseLong(name.group(1)))
                                        .filter(owner -> !owner.equals(ProcessHandle.current()))
                                        .isEmpty();
                    })
                    .forEach(SnapshotFiles::delete);
        } catch (IOException | UncheckedIOException e) {
            LOG.debugf("Could not look for old snapshots: %s", e);
        }
    }
}
