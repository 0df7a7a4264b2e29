package dev.rescind.system;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Where the captured data of one stored format is kept. It is written once, and never changed. */
public record FixtureFile(String format) {
    private static final ObjectMapper JSON = new ObjectMapper();

    public <T> T read(Class<T> type) throws IOException {
        return JSON.readValue(path().toFile(), type);
    }

    public void write(Record fixture) throws IOException {
        Files.createDirectories(path().getParent());
        Files.writeString(
                path(),
                JSON.writerWithDefaultPrettyPrinter().writeValueAsString(fixture) + "\n",
                StandardOpenOption.CREATE_NEW);
    }

    private Path path() {
        return Tools.checkout().resolve("system-tests/src/test/resources/formats/" + format + "/fixture.json");
    }
}
