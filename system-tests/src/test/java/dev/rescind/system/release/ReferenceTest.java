package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Reason;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.system.DeclaredRoutes;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the code, so that nothing is added without its line in the reference. */
class ReferenceTest {
    private static final Pattern MEMBER = Pattern.compile("(?m)^ +([\\w<>, ]+) (\\w+)\\(\\);");

    @Test
    void everySettingIsInTheSettingsPage() throws IOException {
        List<String> settings = new ArrayList<>();
        for (String file : List.of(
                "revocation-consumer/runtime/src/main/java/dev/rescind/consumer/shared/settings/ConsumerSettings.java",
                "auth-service/src/main/java/dev/rescind/auth/settings/AuthSettings.java")) {
            String source = Files.readString(Tools.checkout().resolve(file));
            collect("rescind", source.replaceAll("(?s)\n    interface .*?\n    }", ""), source, settings);
        }
        assertThat(settings).hasSizeGreaterThan(40);
        assertThat(Manual.page("reference/settings.md"))
                .contains(settings.stream().map(name -> "`" + name + "`").toList());
    }

    private static void collect(String prefix, String members, String source, List<String> settings) {
        for (Matcher member = MEMBER.matcher(members); member.find(); ) {
            String type = member.group(1).replaceAll("Map<String, (\\w+)>", "$1");
            String name =
                    prefix + "." + member.group(2).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
            Matcher group = Pattern.compile("(?s)interface " + Pattern.quote(type) + " \\{(.*?)\n    }")
                    .matcher(source);
            if (group.find()) {
                collect(member.group(1).startsWith("Map") ? name + ".<name>" : name, group.group(1), source, settings);
            } else {
                settings.add(member.group(1).startsWith("Map") ? name + ".*" : name);
            }
        }
    }

    @Test
    void everyRouteIsInTheApiPage() throws IOException {
        List<String> routes = new ArrayList<>();
        DeclaredRoutes.all().forEach(route -> routes.add(route.path()));
        routes.removeIf(route -> route.matches("/|/(account|console|oauth/authorize|oauth/logout)/.+"));
        routes.replaceAll(route -> route.replaceAll("}/\\{\\w+}$", "}"));
        assertThat(routes).hasSizeGreaterThan(30);
        assertThat(Manual.page("reference/api.md").replaceAll("\\{\\w+}", "{}"))
                .contains(routes.stream()
                        .map(route -> route.replaceAll("\\{\\w+}", "{}") + "`")
                        .toList());
    }

    @Test
    void everyReasonAndRefusalIsInTheManual() throws IOException {
        assertThat(Manual.page("guides/sessions.md") + Manual.page("reference/events.md"))
                .contains(Stream.of(Reason.values())
                        .map(reason -> "`" + reason.wireName() + "`")
                        .toList());
        assertThat(Manual.page("reference/api.md")
                        + Manual.page("guides/federation.md")
                        + Manual.page("guides/dpop.md"))
                .contains(Stream.of(Refusal.values())
                        .map(refusal -> "`" + refusal.code() + "`")
                        .toList());
    }

    @Test
    void everyClassThatTheEngineersPagesNameExists(@TempDir Path scratch) throws IOException {
        String pages = Manual.page("reference/architecture.md") + Manual.page("../CONTRIBUTING.md");
        List<String> named = Pattern.compile("`@?([A-Z][a-z]\\w+)`")
                .matcher(pages)
                .results()
                .map(name -> name.group(1) + ".java")
                .filter(name -> !name.matches("(Schema|Operation|PermitAll)\\.java"))
                .toList();
        String files = Tools.run(scratch, Tools.require("git"), "-C", Tools.checkout(), "ls-files");
        assertThat(named).hasSizeGreaterThan(40).allMatch(name -> files.contains("/" + name));
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        try (Stream<Path> docs = Files.walk(Tools.checkout().resolve("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of("README.md", "CONTRIBUTING.md").map(Tools.checkout()::resolve),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList()) {
                for (Matcher link =
                                Pattern.compile("]\\(([\\w./-]*)#?([\\w-]*)\\)").matcher(Files.readString(page));
                        link.find(); ) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(target).as("%s in %s", link.group(), page).exists();
                    if (!link.group(2).isEmpty()) {
                        assertThat(Files.readAllLines(target))
                                .as("%s in %s", link.group(), page)
                                .filteredOn(line -> line.startsWith("#"))
                                .map(heading -> heading.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-'))
                                .contains(link.group(2));
                    }
                }
            }
        }
    }
}
