package dev.rescind.system.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.rescind.system.DeclaredRoutes;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OpenApiTest {
    private final ApiDocument document = new ApiDocument();

    static List<ApiDocument.Operation> operations() {
        return new ApiDocument().operations();
    }

    @Test
    void shippedDocumentIsTheOneThatIsServed() throws IOException {
        Path shipped = Tools.checkout().resolve("docs/reference/openapi.yaml");
        String served = SharedStack.get()
                .auth()
                .http()
                .get("/q/openapi")
                .send()
                .expect(200)
                .body();
        if (Boolean.getBoolean("openapi.write")) {
            Files.writeString(shipped, served);
        }
        YAMLMapper yaml = new YAMLMapper();

        assertThat(yaml.readTree(shipped.toFile()))
                .withFailMessage(
                        "docs/reference/openapi.yaml is out of date. To write it anew, run: mvn -Dquick -pl system-tests -am package"
                                + " -Dtest=OpenApiTest -Dsurefire.failIfNoSpecifiedTests=false -Dopenapi.write")
                .isEqualTo(yaml.readTree(served));
    }

    @Test
    void everyRouteButThePagesIsDescribedUnderAnIdOfItsOwn() {
        assertThat(document.operations())
                .map(Object::toString)
                .containsExactlyInAnyOrderElementsOf(DeclaredRoutes.all().stream()
                        .filter(route -> !route.annotations().contains("HtmlPage"))
                        .map(Object::toString)
                        .toList());
        assertThat(document.operations())
                .map(ApiDocument.Operation::id)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[a-z][A-Za-z]+"));
    }

    @ParameterizedTest
    @MethodSource("operations")
    void operationHasASummaryATagItsSecurityItsErrorsAndAValidExample(ApiDocument.Operation operation) {
        JsonNode json = operation.json();
        assertThat(json.path("summary").asText()).as("@Operation's summary").isNotBlank();
        assertThat(json.path("tags")).as("@Tag").hasSize(1);
        assertThat(json.path("security"))
                .isNotEmpty()
                .allSatisfy(way -> way.fieldNames()
                        .forEachRemaining(scheme ->
                                assertThat(document.securityScheme(scheme)).isNotEmpty()));
        assertThat(json.path("responses").fieldNames())
                .toIterable()
                .contains("503", "default")
                .anyMatch(status -> status.startsWith("2"));
        assertThat(document.resolve(json.at("/responses/default")).findValuesAsText("$ref"))
                .containsExactly("#/components/schemas/"
                        + (operation.path().matches("/oauth/.*|/issuers/.*/logout") ? "OAuthError" : "Problem"));
        for (JsonNode body : json.at("/requestBody/content")) {
            assertThat(json.path("responses").has("400")).isTrue();
            assertThat(body.path("example").isTextual() || !body.path("example").isEmpty())
                    .as("the examples of the record's @Schema")
                    .isTrue();
            assertThat(document.faults(body.path("schema"), body.path("example")))
                    .isEmpty();
        }
    }
}
