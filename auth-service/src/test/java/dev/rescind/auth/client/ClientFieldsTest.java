package dev.rescind.auth.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClientFieldsTest {
    private final Client client = ClientFields.create(
            sent("{\"id\":\"app\",\"scopes\":[\"a\",\"b\"],\"backchannel_logout_uri\":\"https://app.example/out\"}"));

    private static ClientRequest sent(String json) {
        return Requests.fromBody(ClientRequest.class, "application/json", json.getBytes(UTF_8));
    }

    @Test
    void newClientHasItsIdAsNameAndOnlyClientCredentials() {
        ClientView shown = ClientView.of(client);

        assertThat(shown.name()).isEqualTo("app");
        assertThat(shown.grants()).containsExactly("client_credentials");
        assertThat(shown.firstParty()).isFalse();
    }

    @Test
    void answerShowsEveryStoredMemberAndCanBeSentBack() {
        Client full = ClientFields.edit(client, sent("{\"public\":true}"));
        String answer = Json.write(ClientView.of(full));

        assertThat(Json.read(answer, JsonNode.class)).isEqualTo(Json.read(full.stored(), JsonNode.class));
        assertThat(ClientFields.edit(full, sent(answer))).isEqualTo(full);
    }

    @Test
    void nullClearsTheLogoutUriAndLeavesAList() {
        Client edited = ClientFields.edit(client, sent("{\"backchannel_logout_uri\":null,\"scopes\":null}"));

        assertThat(edited.backchannelLogoutUri()).isEmpty();
        assertThat(edited.scopes()).containsExactly("a", "b");
        assertThat(ClientFields.edit(client, sent("{}"))).isEqualTo(client);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rescind", "-app", "a/b", "123e4567-e89b-12d3-a456-426614174000"})
    void idThatCouldPassForAnotherSubjectOrBreakAUrlIsRefused(String id) {
        assertThatThrownBy(() -> ClientFields.create(sent("{\"id\":\"" + id + "\"}")))
                .hasMessageStartingWith("id must be");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"id":"other"}                           | id cannot be changed
            {"scope":["a"]}                          | scope is unknown
            {"grants":["implicit"]}                  | Each of grants must be one of
            {"produces":["a topic"]}                 | Each of produces must be a Kafka topic name
            {"redirect_uris":["http://app.example"]} | Each of redirect_uris must use https
            """)
    void badMemberIsNamed(String json, String detail) {
        assertThatThrownBy(() -> ClientFields.edit(client, sent(json)))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining(detail);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"scopes":["a"]}         | true  | true
            {"disabled":true}        | true  | true
            {"identity_only":true}   | true  | true
            {"scopes":["a","c"]}     | true  | false
            {"scopes":["a","b","c"]} | false | false
            {"first_party":true}     | false | false
            {"serves":["orders"]}    | false | false
            """)
    void editRevokesIfItRemovesARightAndOnlyTakesAwayIfItAddsNone(String json, boolean revokes, boolean onlyTakes) {
        Client after = ClientFields.edit(client, sent(json));

        assertThat(ClientFields.reasonToRevoke(client, after).isPresent()).isEqualTo(revokes);
        assertThat(ClientFields.onlyTakesAway(client, after)).isEqualTo(onlyTakes);
    }
}
