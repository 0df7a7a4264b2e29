package dev.rescind.applications.transports;

import io.smallrye.graphql.api.Subscription;
import io.smallrye.mutiny.Multi;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import org.eclipse.microprofile.graphql.GraphQLApi;
import org.eclipse.microprofile.graphql.Query;

@GraphQLApi
public class Graph {
    private final Activity activity;

    Graph(Activity activity) {
        this.activity = activity;
    }

    @Query
    public String forgotten() {
        return "reached";
    }

    @Query
    @PermitAll
    public String permitted() {
        return "reached";
    }

    @Subscription
    @RolesAllowed("user")
    public Multi<String> ticks() {
        return activity.ticks();
    }
}
