package dev.rescind.keycloak.internal.events;

import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Reason;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;
import org.keycloak.models.GroupModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RoleModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.workflow.WorkflowProviderEvent.WorkflowStepExecutedEvent;
import org.keycloak.provider.ProviderEvent;

/** Changes that Keycloak's storage announces, whoever made them: an admin, the user, a client's registration, a job. */
public final class ModelEvents {
    /** The endings are worked out only for a realm that is served. */
    public record Change(KeycloakSession session, RealmModel realm, Supplier<List<Ending>> endings) {}

    private ModelEvents() {}

    public static Optional<Change> read(ProviderEvent event, boolean removedRoles) {
        return refusedByKeycloak(event).or(() -> removedRoles ? removedRole(event) : Optional.empty());
    }

    private static Optional<Change> refusedByKeycloak(ProviderEvent event) {
        if (event instanceof UserModel.UserRemovedEvent removed) {
            Ending ending = Ending.ofUser(removed.getUser().getId(), Reason.ACCOUNT_DELETED);
            return change(removed.getKeycloakSession(), removed.getRealm(), () -> List.of(ending));
        }
        if (event instanceof ClientModel.ClientUpdatedEvent updated) {
            ClientModel client = updated.getUpdatedClient();
            return change(updated.getKeycloakSession(), client.getRealm(), () -> updatedClient(client));
        }
        if (event instanceof ClientModel.ClientRemovedEvent removed) {
            Ending ending = Ending.ofClient(removed.getClient().getClientId(), Reason.CLIENT_DELETED);
            return change(removed.getKeycloakSession(), removed.getClient().getRealm(), () -> List.of(ending));
        }
        // Keycloak raises this for an update that leaves the id out, too.
        if (event instanceof ClientModel.ClientIdChangeEvent renamed && renamed.getNewClientId() != null) {
            Ending ending = Ending.ofClient(renamed.getPreviousClientId(), Reason.CLIENT_DELETED);
            return change(
                    renamed.getKeycloakSession(), renamed.getUpdatedClient().getRealm(), () -> List.of(ending));
        }
        if (event instanceof RealmModel.RealmRemovedEvent removed) {
            Ending ending = Ending.ofRealm(Reason.REALM_DELETED);
            return change(removed.getKeycloakSession(), removed.getRealm(), () -> List.of(ending));
        }
        if (event instanceof WorkflowStepExecutedEvent step) {
            return change(step.getKeycloakSession(), step.getRealm(), () -> workflowStep(step));
        }
        return Optional.empty();
    }

    private static Optional<Change> removedRole(ProviderEvent event) {
        if (event instanceof RoleModel.RoleRevokedEvent revoked) {
            return change(revoked.getKeycloakSession(), revoked.getRealm(), () -> lostRole(revoked.getUser()));
        }
        if (event instanceof GroupModel.GroupMemberLeaveEvent left) {
            return change(left.getKeycloakSession(), left.getRealm(), () -> lostRole(left.getUser()));
        }
        // A group that moves leaves its parent's roles behind. One that is deleted still has its members here.
        if (event instanceof GroupModel.GroupEvent changed
                && (event instanceof GroupModel.GroupRemovedEvent
                        || (event instanceof GroupModel.GroupPathChangeEvent moved
                                && !moved.getNewPath().equals(moved.getPreviousPath())))) {
            KeycloakSession session = changed.getKeycloakSession();
            RealmModel realm = changed.getRealm();
            return change(
                    session,
                    realm,
                    () -> new RoleHolders(session, realm)
                            .ofGroup(changed.getGroup().getId()));
        }
        return Optional.empty();
    }

    private static List<Ending> updatedClient(ClientModel client) {
        if (!client.isEnabled()) {
            return List.of(Ending.ofClient(client.getClientId(), Reason.CLIENT_DISABLED));
        }
        return client.getNotBefore() > 0
                ? List.of(
                        Ending.ofClient(client.getClientId(), Reason.NOT_BEFORE).issuedBefore(client.getNotBefore()))
                : List.of();
    }

    private static List<Ending> workflowStep(WorkflowStepExecutedEvent step) {
        return switch (step.getStepProviderId()) {
            case "disable-user" -> List.of(Ending.ofUser(step.getResourceId(), Reason.ACCOUNT_DISABLED));
            case "disable-client" -> updatedClient(step.getRealm().getClientById(step.getResourceId()));
            default -> List.of();
        };
    }

    private static List<Ending> lostRole(UserModel user) {
        return List.of(Ending.ofUser(user.getId(), Reason.ROLE_REMOVED));
    }

    /** Some events take their realm from the request, and a job may have none. */
    private static Optional<Change> change(
            KeycloakSession session, @Nullable RealmModel realm, Supplier<List<Ending>> endings) {
        return Optional.ofNullable(realm).map(known -> new Change(session, known, endings));
    }
}
