package dev.rescind.auth.body;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rescind.auth.http.ApiException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestsTest {
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";

    record Login(String email, Optional<Boolean> rememberMe, Member<String> password) {}

    record Lists(Member<List<String>> roles, Member<OneOrMany> audience) {}

    record Nested(
            @JsonUnwrapped Lists lists,
            Member<Login> login,
            @JsonProperty("public") Member<Boolean> open) {}

    @BodyRules(refuseUnknown = true, ignored = "id")
    record Strict(Member<String> name) {}

    @BodyRules(parseOnDemand = true)
    record Late(Member<String> name) {}

    @BodyRules(maxBytes = 128 * 1024, largeOnlyWith = "large")
    record Large(WholeBody whole) {}

    private static <T> T read(Class<T> type, String body) {
        return Requests.fromBody(type, "", body.getBytes(UTF_8));
    }

    @Test
    void jsonAndFormFillTheSameRecord() {
        for (Login login : List.of(
                Requests.fromBody(
                        Login.class,
                        JSON,
                        "{\"email\":\"a@b\",\"remember_me\":true,\"password\":\"p q\"}"
                                .getBytes(StandardCharsets.UTF_16)),
                Requests.fromBody(
                        Login.class, FORM, "email=a%40b&remember_me=on&password=p+q&other=1".getBytes(UTF_8)))) {
            assertThat(login.email()).isEqualTo("a@b");
            assertThat(login.rememberMe()).contains(true);
            assertThat(login.password().required()).isEqualTo("p q");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                         | email is missing.
            email=                     | email is missing.
            {"email":null}             | email is missing.
            {"email":7}                | email must be one string.
            email=a&email=b            | email must be one string.
            email=a&remember_me=maybe  | remember_me must be true or false.
            """)
    void plainComponentIsCheckedAtOnceAndNamed(String body, String detail) {
        assertThatThrownBy(() -> read(Login.class, body))
                .isInstanceOf(ApiException.class)
                .hasMessage(detail);
    }

    @Test
    void memberIsCheckedOnlyWhenItIsAskedFor() {
        Login login = read(Login.class, "{\"email\":\"a\",\"password\":7}");

        assertThatThrownBy(login.password()::optional).hasMessage("password must be one string.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}             | false | false | absent
            {"name":null}  | true  | false | absent
            {"name":""}    | true  | true  | absent
            {"name":"x"}   | true  | true  | x
            """)
    void memberTellsAbsentFromNullFromEmpty(String body, boolean mentioned, boolean given, String value) {
        Member<String> name = read(Strict.class, body).name();

        assertThat(name.isMentioned()).isEqualTo(mentioned);
        assertThat(name.isGiven()).isEqualTo(given);
        assertThat(name.orElse("absent")).isEqualTo(value);
    }

    @Test
    void recordNeverPrintsAMembersValue() {
        assertThat(read(Login.class, "email=a&password=hunter22").toString())
                .contains("password")
                .doesNotContain("hunter22");
    }

    @Test
    void strictRecordRefusesAnUnknownMemberButNotAReadOnlyOne() {
        assertThat(read(Strict.class, "id=1&name=x").name().required()).isEqualTo("x");
        assertThatThrownBy(() -> read(Strict.class, "nmae=x"))
                .hasMessage("The member nmae is unknown. Known are: id, name.");
    }

    @Test
    void brokenBodyIsRefusedAtOnceUnlessItIsParsedOnDemand() {
        assertThatThrownBy(() -> read(Lists.class, "{")).hasMessageContaining("not valid JSON");

        Late late = read(Late.class, "{");

        assertThatThrownBy(late.name()::isGiven).hasMessageContaining("not valid JSON");
    }

    @Test
    void largerLimitHoldsOnlyForABodyWithTheMarker() {
        String padding = "x".repeat(70_000);

        assertThat(read(Large.class, "large=" + padding).whole().bytes()).isEqualTo(70_006);
        assertThatThrownBy(() -> read(Large.class, "small=" + padding)).hasMessageContaining("64 KiB");
        assertThatThrownBy(() -> read(Large.class, "large=" + padding + padding))
                .hasMessageContaining("128 KiB");
    }

    @Test
    void unwrappedNestedAndRenamedComponentsAreFilled() {
        Nested sent = read(Nested.class, "{\"audience\":\"a\",\"login\":{\"email\":\"e\"},\"public\":false}");

        assertThat(sent.lists().audience().required().values()).containsExactly("a");
        assertThat(sent.login().required().email()).isEqualTo("e");
        assertThat(sent.open().required()).isFalse();
        assertThatThrownBy(read(Nested.class, "login=e").login()::required).hasMessage("login must be a JSON object.");
    }

    @Test
    void listIsTrimmedAndRefusedForAnyItemOfTheWrongShape() {
        ListRule letters = new ListRule(Pattern.compile("[a-z]+"), "letters");

        assertThat(letters.check(read(Lists.class, "roles=+b&roles=a&roles=b").roles()))
                .contains(List.of("b", "a"));
        assertThatThrownBy(() ->
                        letters.check(read(Lists.class, "{\"roles\":[true]}").roles()))
                .hasMessage("Each of roles must be letters.");
        assertThatThrownBy(() -> letters.check(read(Lists.class, "roles=a").roles()))
                .hasMessage("roles must be a list of strings.");
    }
}
