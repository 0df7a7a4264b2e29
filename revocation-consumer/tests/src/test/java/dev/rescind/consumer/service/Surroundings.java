package dev.rescind.consumer.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.JwksServer;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Ports;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;

/** The issuer and the broker. The service reaches Kafka only through TLS and SASL, as a deployed one would. */
public final class Surroundings implements QuarkusTestResourceLifecycleManager {
    static final String ALLOWED_ORIGIN = "https://shop.example.org";

    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private final String password = UUID.randomUUID().toString();
    private final Path keyStore = Path.of("target", "broker.p12").toAbsolutePath();
    private Kafka kafka;
    private TestLog log;
    private JwksServer jwks;
    private TestKey key;

    @Override
    public Map<String, String> start() {
        String secured = "127.0.0.1:" + Ports.free();
        try {
            generateCertificate();
            kafka = Kafka.startProcess(Map.of(
                    "listeners",
                    "SECURED://" + secured,
                    "advertised.listeners",
                    "SECURED://" + secured,
                    "listener.security.protocol.map",
                    "SECURED:SASL_SSL",
                    "listener.name.secured.sasl.enabled.mechanisms",
                    "PLAIN",
                    "listener.name.secured.plain.sasl.jaas.config",
                    LOGIN + "user_service=\"" + password + "\";",
                    "ssl.keystore.location",
                    keyStore.toString(),
                    "ssl.keystore.password",
                    password));
            log = new TestLog(kafka, "rescind");
            log.create();
            jwks = new JwksServer();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        key = jwks.publish(TestKey.rsa());
        return Map.of(
                "rescind.issuer",
                Draft.ISSUER,
                "rescind.jwks-url",
                jwks.url().toString(),
                "rescind.allowed-origins",
                ALLOWED_ORIGIN,
                "kafka.bootstrap.servers",
                secured,
                "kafka.security.protocol",
                "SASL_SSL",
                "kafka.sasl.mechanism",
                "PLAIN",
                "kafka.sasl.jaas.config",
                LOGIN + "username=\"service\" password=\"" + password + "\";",
                "kafka.ssl.truststore.location",
                keyStore.toString(),
                "kafka.ssl.truststore.password",
                password);
    }

    @Override
    public void inject(TestInjector injector) {
        injector.injectIntoFields(log, new TestInjector.MatchesType(TestLog.class));
        injector.injectIntoFields(jwks, new TestInjector.MatchesType(JwksServer.class));
        injector.injectIntoFields(key, new TestInjector.MatchesType(TestKey.class));
    }

    @Override
    public void stop() {
        for (AutoCloseable part : new AutoCloseable[] {jwks, log, kafka}) {
            try (part) {
                Files.deleteIfExists(keyStore);
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private void generateCertificate() throws IOException, InterruptedException {
        Files.deleteIfExists(keyStore);
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        keyStore.toString(),
                        "-storepass",
                        password)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
