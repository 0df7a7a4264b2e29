package dev.rescind.auth.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.auth.body.Requests;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserFieldsTest {
    private final User user = new User(
            "id",
            "a@example.org",
            false,
            List.of("user", "support"),
            Json.object(),
            false,
            0,
            0,
            "",
            "",
            false,
            0,
            false);

    private static UserRequest sent(String json) {
        return Requests.fromBody(UserRequest.class, "application/json", json.getBytes(UTF_8));
    }

    @Test
    void absentAndNullMembersChangeNothing() {
        assertThat(UserFields.of(sent("{\"roles\":null,\"claims\":null}"))).isEqualTo(UserFields.NONE);
    }

    @Test
    void nullClaimIsDropped() {
        assertThat(UserFields.of(sent("{\"claims\":{\"plan\":\"gold\",\"old\":null}}"))
                        .claims())
                .contains(Json.object().put("plan", "gold"));
    }

    @Test
    void emptyPasswordIsPassedOnToBeRefusedAndNullIsNoChange() {
        assertThat(sent("{\"password\":\"\"}").newPassword()).contains("");
        assertThat(sent("{\"password\":null}").newPassword()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"roles":["a,b"]}                       | Each of roles must be
            {"claims":[]}                           | claims must be a JSON object
            {"claims":{"groups":["admin"]}}         | groups, which is reserved
            {"claims":{"n":[99999999999999999999]}} | 64 bits
            {"disabled":"perhaps"}                  | disabled must be true or false
            {"disable":true}                        | disable is unknown
            """)
    void badMemberIsNamed(String json, String detail) {
        assertThatThrownBy(() -> UserFields.of(sent(json)))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining(detail);
    }

    @Test
    void claimsThatWouldNotFitIntoACookieAreRefused() {
        assertThatThrownBy(() -> UserFields.of(sent("{\"claims\":{\"a\":\"" + "x".repeat(1024) + "\"}}")))
                .hasMessageContaining("at most 1024 bytes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"disabled":true}          | true
            {"roles":["user"]}         | true
            {"roles":["user","admin"]} | false
            {"claims":{"plan":"gold"}} | false
            """)
    void onlyAnEditThatGrantsNothingCountsAsTakingAway(String json, boolean expected) {
        assertThat(UserFields.of(sent(json)).onlyTakeFrom(user)).isEqualTo(expected);
    }
}
