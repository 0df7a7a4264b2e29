package dev.rescind.applications.transports;

import com.google.protobuf.StringValue;
import io.quarkus.grpc.GrpcService;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import org.eclipse.microprofile.jwt.JsonWebToken;

@GrpcService
public class DeskService implements DeskDefaults {
    private final Activity activity;
    private final JsonWebToken token;

    DeskService(Activity activity, JsonWebToken token) {
        this.activity = activity;
        this.token = token;
    }

    @Override
    @RolesAllowed("user")
    public Uni<StringValue> secured(StringValue request) {
        return answer(token.getSubject());
    }

    @Override
    @Blocking
    @RolesAllowed("user")
    public Uni<StringValue> securedBlocking(StringValue request) {
        return answer(token.getSubject());
    }

    @Override
    @RolesAllowed("admin")
    public Uni<StringValue> forbidden(StringValue request) {
        return answer("reached");
    }

    @Override
    @PermitAll
    public Uni<StringValue> permitted(StringValue request) {
        return answer("reached");
    }

    @Override
    public Uni<StringValue> forgotten(StringValue request) {
        return answer("reached");
    }

    @Override
    @RolesAllowed("user")
    public Multi<StringValue> ticks(StringValue request) {
        return activity.ticks().map(StringValue::of);
    }

    @Override
    @RolesAllowed("user")
    public Multi<StringValue> chat(Multi<StringValue> commands) {
        return commands.map(command -> StringValue.of(activity.run(command.getValue())));
    }

    private static Uni<StringValue> answer(String text) {
        return Uni.createFrom().item(StringValue.of(text));
    }
}
