package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Service;
import dev.rescind.system.Administration;
import dev.rescind.system.Identity;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientCertificateTest {
    private static final int PORT = Ports.free();
    private static Identity authority;
    private static Service auth;

    @BeforeAll
    static void startWithTls(@TempDir Path folder) {
        Tools.require("curl");
        authority = Identity.make(folder, "/CN=Authority");
        Identity server = authority.issue("/CN=auth", "IP:127.0.0.1");
        auth = SharedStack.get()
                .launchAuth(Map.of(
                        "quarkus.http.ssl-port",
                        "" + PORT,
                        "quarkus.http.ssl.certificate.files",
                        server.certificate().toString(),
                        "quarkus.http.ssl.certificate.key-files",
                        server.key().toString(),
                        "rescind.client-certificates.enabled",
                        "true",
                        "rescind.client-certificates.authorities",
                        authority.certificate().toString()))
                .awaitReady();
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(auth).ifPresent(Service::close);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"subject_dn|cn=billing, O=Example", "san_dns|Billing.example", "san_uri|spiffe://example/billing"})
    void issuedCertificateMustBearTheRegisteredName(String type, String name) throws IOException {
        String client = client();
        Administration.create("/admin/clients/" + client + "/keys", Map.of(type, name));
        String names = "DNS:billing.example,URI:spiffe://example/billing";
        Identity issued = authority.issue("/O=Example/CN=billing", names);
        Tokens.assertAccepted(
                SharedStack.get(), token(client, issued).path("access_token").asText());
        assertRefused(token(client, authority.issue("/O=Example/CN=other", "DNS:other.example")));
        assertRefused(token(
                client,
                Identity.make(
                        authority.key().getParent(), "/O=Example/CN=billing", "-addext", "subjectAltName=" + names)));
        assertRefused(token("orders", issued));
    }

    @Test
    void subjectWithARareAttributeMatches() throws IOException {
        String client = client();
        Administration.create(
                "/admin/clients/" + client + "/keys", Map.of("subject_dn", "CN=billing,2.5.4.97=PSDDE-1"));
        assertThat(token(client, authority.issue("/2.5.4.97=PSDDE-1/CN=billing", "DNS:a.example"))
                        .has("access_token"))
                .isTrue();
        assertRefused(token(client, authority.issue("/2.5.4.97=PSDDE-2/CN=billing", "DNS:a.example")));
    }

    @Test
    void selfSignedCertificateWorksUntilItsKeyIsDeleted(@TempDir Path folder) throws IOException {
        String client = client();
        Identity own = Identity.make(folder, "/CN=batch");
        String key = Administration.create("/admin/clients/" + client + "/keys", Map.of("certificate", own.pem()))
                .text("id");
        String token = token(client, own).path("access_token").asText();
        assertThat(Tokens.claims(token).path("sub").asText()).isEqualTo(client);
        assertRefused(token(client, Identity.make(folder, "/CN=batch")));
        assertRefused(post("grant_type=client_credentials&client_id=" + client));
        Administration.call("DELETE", "/admin/clients/" + client + "/keys/" + key, Map.of())
                .expect(200);
        Tokens.awaitRefused(SharedStack.get(), token);
        assertRefused(token(client, own));
        assertThat(auth.http()
                        .get("/.well-known/oauth-authorization-server")
                        .send()
                        .body())
                .contains("self_signed_tls_client_auth");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"expired, -2, -1", "not yet valid, 1, 2"})
    void selfSignedCertificateIsRefusedOutsideItsDates(
            String state, int fromHours, int untilHours, @TempDir Path folder) throws IOException {
        String client = client();
        Identity own = Identity.make(folder, "/CN=batch");
        Identity current = dated(own, own, -1, 1);
        Identity outside = dated(own, own, fromHours, untilHours);
        for (Identity each : List.of(current, outside)) {
            Administration.create("/admin/clients/" + client + "/keys", Map.of("certificate", each.pem()));
        }

        assertThat(token(client, current).has("access_token")).isTrue();
        assertRefused(token(client, outside));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"expired, -2, -1", "not yet valid, 1, 2"})
    void issuedCertificateIsRefusedOutsideItsDates(String state, int fromHours, int untilHours) throws IOException {
        String client = client();
        Administration.create("/admin/clients/" + client + "/keys", Map.of("san_dns", "batch.example"));
        Identity issued = authority.issue("/CN=batch", "DNS:batch.example");

        assertThat(token(client, dated(issued, authority, -1, 1)).has("access_token"))
                .isTrue();
        assertRefused(token(client, dated(issued, authority, fromHours, untilHours)));
    }

    private static Identity dated(Identity identity, Identity signer, int fromHours, int untilHours)
            throws IOException {
        Instant now = Instant.now();
        return identity.reissued(signer, now.plus(Duration.ofHours(fromHours)), now.plus(Duration.ofHours(untilHours)));
    }

    private static String client() {
        return Administration.create("/admin/clients", Map.of("id", "tls-" + UUID.randomUUID()))
                .text("id");
    }

    private static void assertRefused(JsonNode answer) {
        assertThat(answer.path("error").asText()).isEqualTo("invalid_client");
    }

    private static JsonNode token(String client, Identity identity) throws IOException {
        return post(
                "grant_type=client_credentials&client_id=" + client,
                "--cert",
                identity.certificate(),
                "--key",
                identity.key());
    }

    private static JsonNode post(String form, Object... more) throws IOException {
        Stream<Object> curl = Stream.of(
                "curl",
                "-sS",
                "--noproxy",
                "*",
                "--max-time",
                15,
                "--cacert",
                authority.certificate(),
                "-d",
                form,
                "https://127.0.0.1:" + PORT + "/oauth/token");
        return new ObjectMapper()
                .readTree(Tools.run(
                        authority.key().getParent(),
                        Stream.concat(curl, Stream.of(more)).toArray()));
    }
}
