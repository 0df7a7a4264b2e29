package dev.rescind.system.keycloak;

import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import dev.rescind.sandbox.keycloak.Site;
import dev.rescind.sandbox.keycloak.Way;
import dev.rescind.sandbox.keycloak.Ways;
import dev.rescind.system.Administration;
import dev.rescind.system.FixtureFile;
import dev.rescind.system.SharedStack;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Writes an {@link OutboxFixture}. It is run by hand, as docs/operations/upgrading.md describes. */
class OutboxCapture {
    @Test
    void capture() throws Exception {
        String format = Objects.requireNonNull(System.getProperty("format"), "-Dformat names the folder");
        Stack stack = SharedStack.get();
        try (Workspace workspace = Workspace.temporary("keycloak");
                Site site = new Site(stack, workspace, Map.of(), line -> {})) {
            List<Way.Scene> scenes = Ways.ALL.stream()
                    .map(way -> way.setUp().apply(site.shop().addUser()))
                    .toList();
            stack.auth().process().stop();
            scenes.forEach(scene -> scene.ending().run());
            site.keycloak().kill();
            long capturedAt = Instant.now().getEpochSecond();
            List<String> tables = tables(workspace);

            stack.auth().process().restart();
            site.keycloak().process().relaunch();
            site.keycloak().awaitReady();
            // The listener sends no heartbeat while an entry waits.
            String before = lastHeartbeat();
            await().atMost(Duration.ofSeconds(20)).until(() -> !lastHeartbeat().equals(before));

            List<String> revocations = OutboxFixture.logged(site, capturedAt, scenes.size());
            new FixtureFile(format).write(new OutboxFixture(capturedAt, tables, revocations));
        }
    }

    /** With Liquibase's record of the listener's changes, whose checksums a later release must still match. */
    private static List<String> tables(Workspace workspace) throws Exception {
        try (var database = new KeycloakDatabase(workspace)) {
            return database
                    .run("SCRIPT SIMPLE COLUMNS NOSETTINGS NOVERSION TABLE RESCIND_OUTBOX, DATABASECHANGELOG_RESCIND")
                    .stream()
                    .filter(statement -> !statement.startsWith("--") && !statement.startsWith("CREATE USER"))
                    .map(statement -> statement.replaceAll("\\s+", " ").replace("\"", ""))
                    .toList();
        }
    }

    private static String lastHeartbeat() {
        return Administration.issuer(Site.SHOP).text("last_heartbeat_at");
    }
}
