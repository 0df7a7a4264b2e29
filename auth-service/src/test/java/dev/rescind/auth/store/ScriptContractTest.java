package dev.rescind.auth.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the comment that begins each script and library function true to its code. See lua/README.md. */
class ScriptContractTest {
    private static final Pattern CONTRACT =
            Pattern.compile("(?:-- \\S.*\n)+?-- args:   (.+\n(?:-- {9}.+\n)*)-- result: .+\n(?:-- {9}.+\n)*"
                    + "-- keys:   (.+\n(?:-- {9}.+\n)*)(?:-- uses:   (.+)\n)?");
    private static final Pattern FUNCTION =
            Pattern.compile("(?m)^((?:--.*\n)*)(?:local )?function (\\w+)\\((.*)\\)\n((?:.*\n)+?)end\n");

    /** {@code code} has no comments. */
    private record Unit(String name, String library, String header, String parameters, String code) {
        Set<String> reads() {
            Set<String> names = all("\\ba\\.(\\w+)", code);
            names.remove("now_ms");
            return names;
        }

        Set<String> keys() {
            return all("P \\.\\. '([\\w-]+)", code);
        }

        Set<String> calls() {
            Set<String> names = all("(?<![\\w.])(\\w+)\\(", code);
            names.retainAll(FUNCTIONS.keySet());
            return names;
        }

        Set<String> namedArgs() {
            Set<String> names = all("([\\w.]+)", part(1).replaceAll("\\([^)]*\\)", ""));
            names.remove("none");
            return names;
        }

        String part(int index) {
            Matcher contract = CONTRACT.matcher(header);
            assertThat(contract.matches())
                    .as("%s begins with what it does, args, result and keys", name)
                    .isTrue();
            return Objects.toString(contract.group(index), "")
                    .replaceAll("\n(-- +)?", " ")
                    .strip();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final Map<String, Unit> FUNCTIONS = files().filter(file -> file.startsWith("lib/"))
            .flatMap(file -> FUNCTION.matcher(text(file))
                    .results()
                    .map(found -> new Unit(
                            found.group(2),
                            file.replaceAll("lib/|\\.lua", ""),
                            found.group(1),
                            found.group(3),
                            withoutComments(found.group(4)))))
            .collect(Collectors.toMap(Unit::name, unit -> unit));

    @ParameterizedTest
    @MethodSource("scripts")
    void scriptNamesTheArgumentsThatItReadsAndNoOthers(Unit script) {
        Set<String> readAnywhere = script.reads();
        reachedFrom(script).forEach(function -> readAnywhere.addAll(function.reads()));
        Set<String> named = script.namedArgs();
        assertThat(readAnywhere).containsAll(named);

        if (script.part(3).contains("outbox")) {
            named.addAll(List.of("span", "actor"));
        }
        assertThat(script.reads()).isSubsetOf(named);
    }

    @ParameterizedTest
    @MethodSource("functions")
    void functionNamesItsParametersAndTheArgumentsThatItReads(Unit function) {
        Set<String> expected = all("(\\w+)", function.parameters());
        function.reads().forEach(name -> expected.add("a." + name));

        assertThat(function.namedArgs()).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource({"scripts", "functions"})
    void keysAreNamedInTheContractAndInTheReadme(Unit unit) {
        String[] parts = (unit.part(2) + " via ").split("\\bvia ", -1);
        Set<String> touchingMore = unit.calls().stream()
                .filter(name -> !function(name).library().equals("prelude"))
                .filter(name -> !function(name).part(2).matches("none|the one given"))
                .collect(Collectors.toSet());

        assertThat(unit.keys()).isSubsetOf(all("([\\w-]+)", parts[0].replaceAll("<\\w+>", "")));
        assertThat(unit.keys()).isSubsetOf(all("`([\\w-]+)", text("README.md")));
        assertThat(all("(\\w+)", parts[1])).isEqualTo(touchingMore);
    }

    /** Redis would find out only when the call is reached, with the script's earlier writes already made. */
    @ParameterizedTest
    @MethodSource("scripts")
    void everyFunctionThatAScriptCanReachIsLoadedBeforeItsCaller(Unit script) {
        List<String> loaded = List.of(("prelude, " + script.part(3).replace("outbox", "audit, outbox")).split(", "));

        for (Unit caller : reachedFrom(script)) {
            assertThat(loaded).contains(caller.library());
            assertThat(caller.calls())
                    .allMatch(name -> loaded.indexOf(function(name).library()) <= loaded.indexOf(caller.library()));
        }
    }

    static Stream<Unit> scripts() {
        return files().filter(file -> !file.startsWith("lib/")).map(file -> {
            String text = text(file);
            return new Unit(file, "", text.substring(0, text.indexOf("\n\n") + 1), "", withoutComments(text));
        });
    }

    static Stream<Unit> functions() {
        return FUNCTIONS.values().stream();
    }

    private static Unit function(String name) {
        return Objects.requireNonNull(FUNCTIONS.get(name));
    }

    private static Set<Unit> reachedFrom(Unit script) {
        Set<Unit> reached = new HashSet<>();
        Deque<String> next = new ArrayDeque<>(script.calls());
        while (!next.isEmpty()) {
            Unit function = function(next.pop());
            if (reached.add(function)) {
                next.addAll(function.calls());
            }
        }
        return reached;
    }

    private static Set<String> all(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String withoutComments(String text) {
        return text.replaceAll("--.*", "");
    }

    private static Path folder() {
        return Path.of("src/main/resources/lua");
    }

    private static Stream<String> files() {
        try (Stream<Path> paths = Files.walk(folder())) {
            return paths
                    .map(path -> folder().relativize(path).toString().replace('\\', '/'))
                    .filter(name -> name.endsWith(".lua"))
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(String file) {
        try {
            return Files.readString(folder().resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
