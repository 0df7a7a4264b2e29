package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds docs/reference/what-ends-what.md to the model. A failure shows the table to paste. */
class ManualPageTest {
    @Test
    void thePageHasExactlyTheModelsTables() throws IOException {
        String page = Files.readString(Tools.checkout().resolve("docs/reference/what-ends-what.md"));
        List<String> printed = Stream.of(page.split("\n\n"))
                .filter(block -> block.startsWith("|"))
                .map(String::strip)
                .toList();

        assertThat(printed).containsSubsequence(tables());
    }

    private static List<String> tables() {
        return List.of(derivations(), endings(), ways("event", Way.Group.ENDS_NOTHING), ways("way", Way.Group.GIVES));
    }

    private static String derivations() {
        return table(
                List.of("thing", "what it is", "ends with"),
                Stream.of(Kind.values())
                        .map(kind -> List.of(
                                kind.label,
                                kind.meaning,
                                kind.sources().stream()
                                        .map(source -> source.label)
                                        .collect(Collectors.joining(", ")))));
    }

    private static String endings() {
        return table(
                List.of("event", "route or grant", "ends"),
                Stream.of(Effect.values())
                        .flatMap(effect -> Ways.ALL.stream()
                                .filter(way -> way.effect() == effect)
                                .map(way -> List.of(way.name(), routes(way), effect.words))));
    }

    private static String ways(String heading, Way.Group group) {
        return table(
                List.of(heading, "route or grant"),
                Ways.of(group).stream().map(way -> List.of(way.name(), routes(way))));
    }

    private static String routes(Way way) {
        return way.routes().stream()
                .map(route -> "`" + route.replaceFirst("^urn:.*:", "") + "`")
                .collect(Collectors.joining(", "));
    }

    private static String table(List<String> headings, Stream<List<String>> rows) {
        return row(headings) + "\n|" + "---|".repeat(headings.size()) + "\n"
                + rows.map(ManualPageTest::row).collect(Collectors.joining("\n"));
    }

    private static String row(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.isEmpty() ? " " : " " + cell + " ")
                .collect(Collectors.joining("|", "|", "|"));
    }
}
