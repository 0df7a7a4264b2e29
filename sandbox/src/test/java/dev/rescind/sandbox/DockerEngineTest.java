package dev.rescind.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DockerEngineTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"unrelated, true", "rescind.sandbox.containers, false", "rescind.sandbox.processes, true"})
    void engineIsNotEvenCalledUnlessContainersAreAskedFor(String name, String value) throws IOException {
        try (var engine = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            engine.bind(UnixDomainSocketAddress.of(socket())).configureBlocking(false);

            assertThat(isUsableWith(name, value)).isFalse();
            assertThat(engine.accept()).isNull();
        }
    }

    @Test
    void askingForContainersWithoutAnEngineFails() {
        assertThatThrownBy(() -> isUsableWith("rescind.sandbox.containers", "true"))
                .isInstanceOf(SandboxException.class)
                .hasMessageContaining("no local Docker engine answers");
    }

    @Test
    void valueThatIsNeitherTrueNorFalseFails() {
        assertThatThrownBy(() -> isUsableWith("rescind.sandbox.containers", "yes"))
                .isInstanceOf(SandboxException.class)
                .hasMessageContaining("must be true or false");
    }

    private boolean isUsableWith(String name, String value) {
        var properties = new Properties();
        properties.setProperty(name, value);
        return DockerEngine.isUsable(properties, "unix://" + socket());
    }

    private Path socket() {
        return folder.resolve("engine");
    }
}
