package dev.rescind.auth.federation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProviderClaimsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'hd':'a.org'}           | {'hd':'a.org'}             | true
            {'hd':'a.org'}           | {'hd':'b.org'}             | false
            {'hd':'a.org'}           | {}                         | false
            {'hd':''}                | {'hd':{}}                  | false
            {'hd':['a.org','b.org']} | {'hd':'b.org'}             | true
            {'groups':'staff'}       | {'groups':['all','staff']} | true
            {'org.id':7}             | {'org':{'id':7}}           | true
            {'a':true,'b':true}      | {'a':true}                 | false
            """)
    void everyRequiredClaimMustHaveAnAllowedValue(String required, String claims, boolean admitted) {
        assertThat(ProviderClaims.admit(requiring(required), json(claims))).isEqualTo(admitted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}               | {'hd':'a'}       | true
            {'hd':['a','b']} | {'hd':'a'}       | true
            {'hd':'a'}       | {'hd':['a','b']} | false
            {'hd':'a'}       | {}               | false
            """)
    void onlyLettingFewerPeopleInNarrowsAProvider(String before, String after, boolean narrowed) {
        assertThat(ProviderClaims.narrowed(requiring(before), requiring(after))).isEqualTo(narrowed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'hd'", "{'hd':[]}", "{'hd':null}", "{'hd':{'a':1}}", "{'hd':[['a']]}", "{' ':'a'}"})
    void ruleThatNobodyCouldMeetIsRefused(String rule) {
        assertThatThrownBy(() ->
                        ProviderClaims.required(json("{'rule':" + rule + "}").path("rule")))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining("required_claims");
    }

    @Test
    void rolesComeFromANameWithDotsAndNeverIncludeAdmin() {
        Provider provider =
                Provider.of(json("{'roles_claim':'https://a.org/roles'}").toString());
        assertThat(ProviderClaims.roles(provider, json("{'https://a.org/roles':['b','admin','no role','a','b']}")))
                .containsExactly("a", "b");
    }

    private static Provider requiring(String claims) {
        return Provider.of(json("{'required_claims':" + claims + "}").toString());
    }

    private static ObjectNode json(String text) {
        return Json.read(text.replace('\'', '"'), ObjectNode.class);
    }
}
