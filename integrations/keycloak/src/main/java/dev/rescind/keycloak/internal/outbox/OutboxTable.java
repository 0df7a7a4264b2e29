package dev.rescind.keycloak.internal.outbox;

import java.util.List;
import org.keycloak.Config;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProvider;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;

/** Has Keycloak create the outbox's table at its start. */
public final class OutboxTable implements JpaEntityProviderFactory, JpaEntityProvider {
    @Override
    public String getId() {
        return "rescind";
    }

    @Override
    public String getFactoryId() {
        return getId();
    }

    @Override
    public List<Class<?>> getEntities() {
        return List.of(OutboxRow.class);
    }

    @Override
    public String getChangelogLocation() {
        return "META-INF/rescind-changelog.xml";
    }

    @Override
    public JpaEntityProvider create(KeycloakSession session) {
        return this;
    }

    @Override
    public void init(Config.Scope config) {}

    @Override
    public void postInit(KeycloakSessionFactory factory) {}

    @Override
    public void close() {}
}
