package dev.rescind.consumer.internal.deployment;

import io.quarkus.bootstrap.resolver.maven.MavenArtifactResolver;
import io.quarkus.bootstrap.util.IoUtils;
import io.quarkus.fs.util.ZipUtils;
import io.quarkus.maven.dependency.ResolvedDependency;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.aether.artifact.DefaultArtifact;

/** The programs of the Dev Service. They are fetched on first use, so that no other build needs them. */
final class DevServiceArchive {
    private static final String ARTIFACT = "auth-service";
    private static final String CLASSIFIER = "dev-service";

    private DevServiceArchive() {}

    /** Returns the folder that holds them. */
    static Path unpack(ResolvedDependency library, Path folder) {
        Path archive = find(library);
        Path programs = folder.resolve("programs");
        Path stamp = programs.resolve("unpacked-from");
        try {
            String source = archive + " " + Files.getLastModifiedTime(archive);
            if (!Files.exists(stamp) || !Files.readString(stamp).equals(source)) {
                IoUtils.recursiveDelete(programs);
                ZipUtils.unzip(archive, programs);
                Files.writeString(stamp, source);
            }
            return programs;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** After {@code mvn install} it lies near the library, whichever build tool is running. */
    private static Path find(ResolvedDependency library) {
        String version = library.getVersion();
        Path installed = library.getResolvedPaths()
                .iterator()
                .next()
                .resolve("../../../%1$s/%2$s/%1$s-%2$s-%3$s.zip".formatted(ARTIFACT, version, CLASSIFIER))
                .normalize();
        return Files.exists(installed) ? installed : fetch(version);
    }

    private static Path fetch(String version) {
        DefaultArtifact artifact = new DefaultArtifact("dev.rescind", ARTIFACT, CLASSIFIER, "zip", version);
        try {
            return MavenArtifactResolver.builder()
                    .setWorkspaceDiscovery(false)
                    .build()
                    .resolve(artifact)
                    .getArtifact()
                    .getFile()
                    .toPath();
        } catch (Exception e) {
            throw new IllegalStateException(
                    "The Dev Service needs " + artifact
                            + ". Install it as docs/start/install.md says, or set rescind.issuer",
                    e);
        }
    }
}
