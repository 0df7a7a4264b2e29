package dev.rescind.keycloak.internal.events;

import static org.keycloak.events.admin.OperationType.ACTION;
import static org.keycloak.events.admin.OperationType.DELETE;
import static org.keycloak.events.admin.OperationType.UPDATE;

import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.keycloak.events.Details;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RoleModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.PasswordCredentialModel;

/** What admins do, where {@link ModelEvents} has no event for it. Keycloak raises these only for a call that worked. */
public final class AdminEvents {
    private static final String UPDATED_USER = "(?:users|scim/v2/Users)/(.+)";
    // The admin console takes roles away through routes of its own.
    private static final String CONSOLE = "ui-ext/role-mapping-delete/";

    private final KeycloakSession session;
    private final AdminEvent event;
    private final AdminCall call;
    private final RealmModel realm;

    public AdminEvents(KeycloakSession session, AdminEvent event) {
        this.session = session;
        this.event = event;
        this.call = AdminCall.of(event);
        this.realm = session.realms().getRealm(event.getRealmId());
    }

    /** Those after which Keycloak itself refuses the tokens. */
    public List<Ending> endings() {
        List<Ending> endings = new ArrayList<>();
        call.id(DELETE, "sessions/(.+)").ifPresent(id -> endings.add(Ending.ofSession(id, Reason.SESSION_ENDED)));
        user(ACTION, "users/(.+)/logout")
                .ifPresent(user -> endings.add(Ending.ofUser(user.getId(), Reason.ADMIN_LOGOUT)));
        user(ACTION, "users/(.+?)/consents/.+")
                .ifPresent(user -> endings.add(Ending.ofUser(user.getId(), Reason.CONSENT_WITHDRAWN)));
        user(UPDATE, UPDATED_USER)
                .filter(user -> !user.isEnabled())
                .ifPresent(user -> endings.add(Ending.ofUser(user.getId(), Reason.ACCOUNT_DISABLED)));
        if (call.is(ACTION, "logout-all")) {
            endings.add(Ending.ofRealm(Reason.ADMIN_LOGOUT));
        }
        if (call.is(UPDATE, "") && event.getResourceType() == ResourceType.REALM) {
            endings.addAll(updatedRealm());
        }
        return endings;
    }

    public List<Ending> passwordResets(long requestedAt) {
        boolean ofPassword = event.getDetails() != null
                && PasswordCredentialModel.TYPE.equals(event.getDetails().get(Details.CREDENTIAL_TYPE));
        return user(ACTION, "users/(.+)/reset-password")
                .or(() -> ofPassword ? user(ACTION, "users/(.+)/credentials/[^/]+") : Optional.empty())
                .or(() -> user(UPDATE, UPDATED_USER).filter(user -> hasPasswordSince(user, requestedAt)))
                .map(user -> List.of(Ending.ofUser(user.getId(), Reason.PASSWORD_RESET)))
                .orElse(List.of());
    }

    public List<Ending> removedRoles() {
        var holders = new RoleHolders(session, realm);
        // A user of another store, such as LDAP, loses a role or a group with no model event.
        return user(DELETE, "users/(.+?)/(?:role-mappings|groups)/.+")
                .or(() -> user(DELETE, CONSOLE + "users/(.+)"))
                .map(user -> List.of(Ending.ofUser(user.getId(), Reason.ROLE_REMOVED)))
                .or(() -> call.id(DELETE, "groups/([^/]+)/role-mappings/.+")
                        .or(() -> call.id(DELETE, CONSOLE + "groups/(.+)"))
                        .map(holders::ofGroup))
                .or(() -> narrowedComposite().map(role -> holders.ofRole(role.getId())))
                // Keycloak has forgotten who held a deleted role before it raises any event.
                .orElse(
                        call.is(DELETE, "(roles-by-id|roles|clients/[^/]+/roles)/.+")
                                ? List.of(Ending.ofRealm(Reason.ROLE_REMOVED))
                                : List.of());
    }

    private List<Ending> updatedRealm() {
        // A new name is a new issuer, so nothing more will be heard about the tokens of the old one.
        if (!realm.isEnabled() || !realm.getName().equals(event.getRealmName())) {
            return List.of(Ending.ofRealm(Reason.REALM_DISABLED));
        }
        return realm.getNotBefore() > 0
                ? List.of(Ending.ofRealm(Reason.NOT_BEFORE).issuedBefore(realm.getNotBefore()))
                : List.of();
    }

    private Optional<RoleModel> narrowedComposite() {
        Optional<ClientModel> client =
                call.id(DELETE, "clients/([^/]+)/roles/.+").map(realm::getClientById);
        return call.id(DELETE, "roles-by-id/([^/]+)/composites")
                .or(() -> call.id(DELETE, CONSOLE + "roles/(.+)"))
                .map(realm::getRoleById)
                .or(() -> call.id(DELETE, "roles/(.+)/composites").map(realm::getRole))
                .or(() -> client.flatMap(owner ->
                        call.id(DELETE, "clients/[^/]+/roles/(.+)/composites").map(owner::getRole)));
    }

    /** An update may carry a password, which the event leaves out. */
    private static boolean hasPasswordSince(UserModel user, long time) {
        return user.credentialManager()
                .getStoredCredentialsByTypeStream(PasswordCredentialModel.TYPE)
                .anyMatch(password -> password.getCreatedDate() != null && password.getCreatedDate() >= time);
    }

    /** The request has loaded the user already. The model has the id as tokens spell it, which the path need not. */
    private Optional<UserModel> user(OperationType operation, String pattern) {
        return call.id(operation, pattern).map(id -> session.users().getUserById(realm, id));
    }
}
