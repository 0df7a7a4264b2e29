package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A built source tree: this checkout, or a release as {@code .ci/build-releases} leaves it. */
record Build(String name, Path root) {
    static Build present() {
        return new Build("present", Tools.checkout().toAbsolutePath());
    }

    /** Every release in {@code .ci/releases}. The property {@code tests.releases} names another folder of builds. */
    static List<Build> releases() throws IOException {
        Path folder = present().root().resolve(System.getProperty("tests.releases", "target/releases"));
        return Files.readAllLines(Tools.checkout().resolve(".ci/releases")).stream()
                .map(line -> line.split(" ")[0])
                .map(version -> new Build(version, folder.resolve(version)))
                .toList();
    }

    Path built(String relativePath) {
        Path path = root.resolve(relativePath);
        assertThat(path)
                .as("%s is built (.ci/build-releases builds the releases)", name)
                .exists();
        return path;
    }

    @Override
    public String toString() {
        return name;
    }
}
