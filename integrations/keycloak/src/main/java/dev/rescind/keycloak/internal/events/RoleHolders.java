package dev.rescind.keycloak.internal.events;

import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Reason;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.keycloak.connections.jpa.JpaConnectionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;

/**
 * Ends the tokens of all who get roles through a group or a composite role.
 *
 * <p>It reads Keycloak's tables, because the model would ask LDAP over the network and hide the users whom this admin may
 * not see. Where the tables do not have them all, or they are too many for one request, it ends the whole realm's tokens.
 */
final class RoleHolders {
    // Also below the 1,000 items that Oracle allows in a list.
    private static final int MOST = 500;
    private static final String USER_STORES = "org.keycloak.storage.UserStorageProvider";

    private static final String PARENT_ROLES =
            "select c.parentRole.id from CompositeRoleEntity c where c.childRole.id in :ids";
    private static final String USERS_WITH_ROLE =
            "select distinct m.user.id from UserRoleMappingEntity m where m.roleId in :ids";
    private static final String GROUPS_WITH_ROLE =
            "select distinct m.group.id from GroupRoleMappingEntity m where m.roleId in :ids";
    private static final String SUBGROUPS = "select g.id from GroupEntity g where g.parentId in :ids";
    private static final String MEMBERS =
            "select distinct m.user.id from UserGroupMembershipEntity m where m.groupId in :ids";

    private final KeycloakSession session;
    private final RealmModel realm;
    private boolean tooMany;

    RoleHolders(KeycloakSession session, RealmModel realm) {
        this.session = session;
        this.realm = realm;
    }

    List<Ending> ofGroup(String group) {
        return endings(members(Set.of(group)));
    }

    List<Ending> ofRole(String role) {
        Set<String> roles = closure(PARENT_ROLES, Set.of(role));
        Set<String> users = select(USERS_WITH_ROLE, roles);
        users.addAll(members(select(GROUPS_WITH_ROLE, roles)));
        return endings(users);
    }

    private Set<String> members(Set<String> groups) {
        return select(MEMBERS, closure(SUBGROUPS, groups));
    }

    private List<Ending> endings(Set<String> users) {
        if (tooMany
                || users.size() > MOST
                || realm.getComponentsStream(realm.getId(), USER_STORES)
                        .findAny()
                        .isPresent()) {
            return List.of(Ending.ofRealm(Reason.ROLE_REMOVED));
        }
        return users.stream()
                .map(user -> Ending.ofUser(user, Reason.ROLE_REMOVED))
                .toList();
    }

    private Set<String> closure(String step, Set<String> start) {
        Set<String> all = new HashSet<>(start);
        Set<String> found = start;
        while (!found.isEmpty()) {
            found = select(step, found);
            found.removeAll(all);
            all.addAll(found);
        }
        return all;
    }

    private Set<String> select(String query, Set<String> ids) {
        tooMany |= ids.size() > MOST;
        if (tooMany || ids.isEmpty()) {
            return new HashSet<>();
        }
        List<String> found = session.getProvider(JpaConnectionProvider.class)
                .getEntityManager()
                .createQuery(query, String.class)
                .setParameter("ids", ids)
                .setMaxResults(MOST + 1)
                .getResultList();
        tooMany |= found.size() > MOST;
        return new HashSet<>(found);
    }
}
