package dev.rescind.system.keycloak;

import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The H2 file of a Keycloak that is not running, opened with Keycloak's own driver so that the versions agree. */
final class KeycloakDatabase implements AutoCloseable {
    private final URLClassLoader driver =
            new URLClassLoader(new URL[] {driverJar()}, ClassLoader.getPlatformClassLoader());
    private final Connection connection;

    KeycloakDatabase(Workspace workspace) throws IOException, SQLException {
        String url = "jdbc:h2:file:" + workspace.root().resolve("keycloak/db") + ";DB_CLOSE_ON_EXIT=FALSE";
        connection = ServiceLoader.load(Driver.class, driver)
                .findFirst()
                .orElseThrow()
                .connect(url, new Properties());
    }

    /** Returns the first column of each row, if the statement has a result. */
    List<String> run(String sql) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            if (statement.execute(sql)) {
                ResultSet rows = statement.getResultSet();
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
            }
        }
        return values;
    }

    private static URL driverJar() throws IOException {
        try (Stream<Path> files = Files.walk(Tools.checkout().resolve("sandbox/target/keycloak"))) {
            return files.filter(file -> file.getFileName().toString().startsWith("com.h2database.h2-"))
                    .findFirst()
                    .orElseThrow()
                    .toUri()
                    .toURL();
        }
    }

    @Override
    public void close() throws IOException, SQLException {
        try (driver) {
            connection.close();
        }
    }
}
