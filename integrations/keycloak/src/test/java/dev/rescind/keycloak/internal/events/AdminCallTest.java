package dev.rescind.keycloak.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.events.admin.OperationType;

class AdminCallTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"users/iris/logout", "users/iris/logout/", "/users//iris/logout", "users;a/iris;b=c/logout"})
    void everySpellingOfAPathNamesTheSameUser(String path) {
        var event = new AdminEvent();
        event.setOperationType(OperationType.ACTION);
        event.setResourcePath(path);

        assertThat(AdminCall.of(event).id(OperationType.ACTION, "users/(.+)/logout"))
                .contains("iris");
        assertThat(AdminCall.of(event).id(OperationType.DELETE, "users/(.+)/logout"))
                .isEmpty();
    }
}
